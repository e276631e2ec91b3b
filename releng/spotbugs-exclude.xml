<?xml version="1.0" encoding="UTF-8"?>
<FindBugsFilter>
  <!-- Behind the API, images and weights are shared on purpose. The API itself must copy. -->
  <Match>
    <Bug pattern="EI_EXPOSE_REP,EI_EXPOSE_REP2"/>
    <Not><Package name="~org\.wormbench\.api.*"/></Not>
  </Match>
  <!-- SpotBugs takes jhdf's putDataset to have no effect. -->
  <Match>
    <Bug pattern="RV_RETURN_VALUE_IGNORED_NO_SIDE_EFFECT"/>
    <Method name="putDataset" role="METHOD_CALLED"/>
  </Match>
</FindBugsFilter>
