<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.throwmatcher</groupId>
    <artifactId>consumer</artifactId>
    <version>0.4.0</version>
    <relativePath>../shared</relativePath>
  </parent>

  <!-- Jersey with no Spring MVC, and Actuator on a port of its own. -->
  <artifactId>consumer-jersey</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-jersey</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-actuator</artifactId>
    </dependency>
  </dependencies>
</project>
