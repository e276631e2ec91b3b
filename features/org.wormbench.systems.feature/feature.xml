<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.wormbench.systems.feature" label="Wormbench for Windows and macOS" version="0.1.0.qualifier" provider-name="Wormbench">
  <plugin id="org.wormbench.natives.win32.x86_64" os="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.wormbench.natives.macosx.aarch64" os="macosx" arch="aarch64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
</feature>
