<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.wormbench</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.wormbench.natives.cuda</artifactId>
  <packaging>eclipse-plugin</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem><groupId>org.nd4j</groupId><artifactId>nd4j-cuda-11.6</artifactId><version>${dl4j.version}</version></artifactItem>
                <artifactItem><groupId>org.nd4j</groupId><artifactId>nd4j-cuda-11.6</artifactId><version>${dl4j.version}</version><classifier>linux-x86_64</classifier></artifactItem>
                <artifactItem><groupId>org.nd4j</groupId><artifactId>nd4j-cuda-11.6-preset</artifactId><version>${dl4j.version}</version></artifactItem>
                <artifactItem><groupId>org.nd4j</groupId><artifactId>nd4j-cuda-11.6-preset</artifactId><version>${dl4j.version}</version><classifier>linux-x86_64</classifier></artifactItem>
                <artifactItem><groupId>org.bytedeco</groupId><artifactId>cuda</artifactId><version>11.6-8.3-1.5.7</version></artifactItem>
                <artifactItem><groupId>org.bytedeco</groupId><artifactId>cuda</artifactId><version>11.6-8.3-1.5.7</version><classifier>linux-x86_64</classifier></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
