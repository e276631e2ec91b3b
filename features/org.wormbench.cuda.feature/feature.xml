<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.wormbench.cuda.feature" label="Wormbench CUDA" version="0.1.0.qualifier" provider-name="Wormbench">
  <plugin id="org.wormbench.natives.cuda" os="linux" arch="x86_64" version="0.0.0"/>
</feature>
