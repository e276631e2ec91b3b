<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.wormbench.feature" label="Wormbench" version="0.1.0.qualifier" provider-name="Wormbench">
  <plugin id="org.wormbench.api" version="0.0.0"/>
  <plugin id="org.wormbench.api.ui" version="0.0.0"/>
  <plugin id="org.wormbench.natives" version="0.0.0"/>
  <plugin id="org.wormbench.natives.linux.x86_64" os="linux" arch="x86_64" version="0.0.0"/>
  <plugin id="org.wormbench.report" version="0.0.0"/>
  <plugin id="org.wormbench.runtime" version="0.0.0"/>
  <plugin id="org.wormbench.signal" version="0.0.0"/>
  <plugin id="org.wormbench.io" version="0.0.0"/>
  <plugin id="org.wormbench.io.boxes" version="0.0.0"/>
  <plugin id="org.wormbench.io.images" version="0.0.0"/>
  <plugin id="org.wormbench.io.results" version="0.0.0"/>
  <plugin id="org.wormbench.io.tierpsy" version="0.0.0"/>
  <plugin id="org.wormbench.io.tracks" version="0.0.0"/>
  <plugin id="org.wormbench.io.video" version="0.0.0"/>
  <plugin id="org.wormbench.behavior" version="0.0.0"/>
  <plugin id="org.wormbench.body" version="0.0.0"/>
  <plugin id="org.wormbench.detection" version="0.0.0"/>
  <plugin id="org.wormbench.features" version="0.0.0"/>
  <plugin id="org.wormbench.imaging" version="0.0.0"/>
  <plugin id="org.wormbench.network" version="0.0.0"/>
  <plugin id="org.wormbench.network.blas" version="0.0.0"/>
  <plugin id="org.wormbench.network.dl4j" version="0.0.0"/>
  <plugin id="org.wormbench.network.torch" version="0.0.0"/>
  <plugin id="org.wormbench.pose" version="0.0.0"/>
  <plugin id="org.wormbench.segmentation" version="0.0.0"/>
  <plugin id="org.wormbench.shapes" version="0.0.0"/>
  <plugin id="org.wormbench.statistics" version="0.0.0"/>
  <plugin id="org.wormbench.strain" version="0.0.0"/>
  <plugin id="org.wormbench.synthesis" version="0.0.0"/>
  <plugin id="org.wormbench.tracking" version="0.0.0"/>
  <plugin id="org.wormbench.wormpose" version="0.0.0"/>
  <plugin id="org.wormbench.commands.assay" version="0.0.0"/>
  <plugin id="org.wormbench.commands.batch" version="0.0.0"/>
  <plugin id="org.wormbench.commands.behavior" version="0.0.0"/>
  <plugin id="org.wormbench.commands.compare" version="0.0.0"/>
  <plugin id="org.wormbench.commands.convert" version="0.0.0"/>
  <plugin id="org.wormbench.commands.detect" version="0.0.0"/>
  <plugin id="org.wormbench.commands.pose" version="0.0.0"/>
  <plugin id="org.wormbench.commands.strain" version="0.0.0"/>
  <plugin id="org.wormbench.commands.system" version="0.0.0"/>
  <plugin id="org.wormbench.commands.training" version="0.0.0"/>
  <plugin id="org.wormbench.commands.wormpose" version="0.0.0"/>
  <plugin id="org.wormbench.cli" version="0.0.0"/>
  <plugin id="org.wormbench.embedded" version="0.0.0"/>
  <plugin id="org.wormbench.project" version="0.0.0"/>
  <plugin id="org.wormbench.workbench" version="0.0.0"/>
  <plugin id="org.wormbench.workbench.views" version="0.0.0"/>

  <!-- Needed to run, though no bundle above imports from them. -->
  <plugin id="org.apache.aries.spifly.dynamic.bundle" version="0.0.0"/>
  <plugin id="org.apache.batik.awt.util" version="0.0.0"/>
  <plugin id="org.apache.batik.constants" version="0.0.0"/>
  <plugin id="org.apache.batik.i18n" version="0.0.0"/>
  <plugin id="org.apache.batik.util" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.core.runtime" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.workbench.addons.swt" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.workbench.renderers.swt" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="slf4j.nop" version="0.0.0"/>
</feature>
