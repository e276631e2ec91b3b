<extensions>
  <!-- Builds a bundle or feature from its manifest alone, so that few modules need a pom.xml. -->
  <extension>
    <groupId>org.eclipse.tycho</groupId>
    <artifactId>tycho-build</artifactId>
    <version>4.0.13</version>
  </extension>
</extensions>
