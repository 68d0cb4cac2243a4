<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.throwmatcher</groupId>
    <artifactId>throwmatcher-build</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>throwmatcher-samples</artifactId>
  <packaging>pom</packaging>
  <name>ThrowMatcher samples</name>

  <modules>
    <module>webflux</module>
    <module>mvc</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.throwmatcher</groupId>
      <artifactId>throwmatcher-spring-boot-starter</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>demo</id>
      <properties>
        <test>TourTest</test>
        <surefire.failIfNoSpecifiedTests>false</surefire.failIfNoSpecifiedTests>
        <maven.test.redirectTestOutputToFile>false</maven.test.redirectTestOutputToFile>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>${test.jvm} -XX:+EnableDynamicAgentLoading --enable-native-access=ALL-UNNAMED</argLine>
              <additionalClasspathElements>${project.basedir}/../demo</additionalClasspathElements>
              <systemPropertyVariables>
                <spring.main.banner-mode>off</spring.main.banner-mode>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
