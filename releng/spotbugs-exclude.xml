<?xml version="1.0" encoding="UTF-8"?>
<FindBugsFilter>
  <!-- Behind the API, images and weights are shared on purpose. The API copies all but a batch. -->
  <Match>
    <Bug pattern="EI_EXPOSE_REP,EI_EXPOSE_REP2"/>
    <Not><Package name="~org\.wormbench\.api.*"/></Not>
  </Match>
  <Match>
    <Bug pattern="EI_EXPOSE_REP,EI_EXPOSE_REP2"/>
    <Class name="org.wormbench.api.network.Batch"/>
  </Match>
  <!-- A PoseList is not copied, as it cannot change. -->
  <Match>
    <Bug pattern="EI_EXPOSE_REP"/>
    <Class name="org.wormbench.api.result.Track"/>
    <Method name="poses"/>
  </Match>
  <!-- Only a collection frees ND4J's native memory. -->
  <Match>
    <Bug pattern="DM_GC"/>
    <Class name="org.wormbench.network.dl4j.LiveArrays"/>
  </Match>
  <!-- SpotBugs takes jhdf's putDataset to have no effect. -->
  <Match>
    <Bug pattern="RV_RETURN_VALUE_IGNORED_NO_SIDE_EFFECT"/>
    <Method name="putDataset" role="METHOD_CALLED"/>
  </Match>
</FindBugsFilter>
