<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.wormbench</groupId>
    <artifactId>wormbench</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>org.wormbench.api</module>
    <module>org.wormbench.natives</module>
    <module>org.wormbench.natives.linux.x86_64</module>
    <module>org.wormbench.io.images</module>
    <module>org.wormbench.io.results</module>
    <module>org.wormbench.io.video</module>
    <module>org.wormbench.imaging</module>
    <module>org.wormbench.shapes</module>
    <module>org.wormbench.synthesis</module>
    <module>org.wormbench.pose</module>
    <module>org.wormbench.workflow</module>
    <module>org.wormbench.cli</module>
  </modules>

  <profiles>
    <!-- Compiler warnings and SpotBugs, on the product's source alone. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>tycho-compiler-plugin</artifactId>
            <version>${tycho.version}</version>
            <configuration>
              <showWarnings>true</showWarnings>
              <failOnWarning>true</failOnWarning>
            </configuration>
          </plugin>
          <plugin>
            <groupId>com.github.spotbugs</groupId>
            <artifactId>spotbugs-maven-plugin</artifactId>
            <version>4.9.8.1</version>
            <configuration>
              <fork>false</fork>
              <excludeFilterFile>${root}/releng/spotbugs-exclude.xml</excludeFilterFile>
            </configuration>
            <executions>
              <execution><phase>verify</phase><goals><goal>check</goal></goals></execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
