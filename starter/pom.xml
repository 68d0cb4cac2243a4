<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.throwmatcher</groupId>
    <artifactId>throwmatcher-build</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>throwmatcher-spring-boot-starter</artifactId>
  <name>ThrowMatcher starter</name>
  <description>The one test dependency: ThrowMatcher and Spring Boot's test starter.</description>

  <!-- No web library belongs here: its presence would change the type of the application under test. -->
  <dependencies>
    <dependency>
      <groupId>io.github.throwmatcher</groupId>
      <artifactId>throwmatcher-spring-boot-autoconfigure</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>io.github.throwmatcher.starter</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
