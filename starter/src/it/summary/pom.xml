<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.throwmatcher</groupId>
    <artifactId>consumer</artifactId>
    <version>0.4.0</version>
    <relativePath>../shared</relativePath>
  </parent>

  <!-- An unchanged suite under report, with Surefire and Failsafe. verify.bsh reads what the build has printed. -->
  <artifactId>consumer-summary</artifactId>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
