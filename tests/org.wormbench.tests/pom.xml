<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.wormbench</groupId>
    <artifactId>wormbench</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.wormbench.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <properties>
    <!-- Which of the launcher's files of options for Java the tests run with. -->
    <options>command</options>
    <!-- Whether two test classes run at once. Those marked @Isolated never do. -->
    <side.by.side>false</side.by.side>
  </properties>

  <!-- The tests start the built product, so a parallel build must finish that first. -->
  <dependencies>
    <dependency>
      <groupId>org.wormbench</groupId>
      <artifactId>org.wormbench.product</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <extraRequirements>
              <requirement>
                <type>eclipse-feature</type>
                <id>org.wormbench.feature</id>
                <versionRange>0.0.0</versionRange>
              </requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <argLine>"@${root}/features/org.wormbench.feature/rootfiles/${options}.options" -Djava.awt.headless=true</argLine>
          <trimStackTrace>true</trimStackTrace>
          <systemProperties>
            <wormbench.root>${root}</wormbench.root>
            <junit.jupiter.execution.parallel.enabled>${side.by.side}</junit.jupiter.execution.parallel.enabled>
            <junit.jupiter.execution.parallel.mode.classes.default>concurrent</junit.jupiter.execution.parallel.mode.classes.default>
            <junit.jupiter.execution.parallel.config.strategy>fixed</junit.jupiter.execution.parallel.config.strategy>
            <junit.jupiter.execution.parallel.config.fixed.parallelism>2</junit.jupiter.execution.parallel.config.fixed.parallelism>
            <junit.jupiter.execution.parallel.config.fixed.max-pool-size>2</junit.jupiter.execution.parallel.config.fixed.max-pool-size>
          </systemProperties>
          <environmentVariables>
            <!-- As the product's launcher sets them. -->
            <OPENBLAS_NUM_THREADS>1</OPENBLAS_NUM_THREADS>
            <LC_ALL>C.UTF-8</LC_ALL>
            <!-- So that no plug-in or preference of the developer's own takes part. -->
            <XDG_DATA_HOME>${project.build.directory}/data</XDG_DATA_HOME>
            <XDG_CONFIG_HOME>${project.build.directory}/config</XDG_CONFIG_HOME>
            <GSETTINGS_BACKEND>memory</GSETTINGS_BACKEND>
          </environmentVariables>
          <bundleStartLevel>
            <bundle><id>org.apache.aries.spifly.dynamic.bundle</id><level>2</level><autoStart>true</autoStart></bundle>
            <bundle><id>org.apache.felix.scr</id><level>2</level><autoStart>true</autoStart></bundle>
            <bundle><id>slf4j.nop</id><level>3</level><autoStart>true</autoStart></bundle>
          </bundleStartLevel>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
