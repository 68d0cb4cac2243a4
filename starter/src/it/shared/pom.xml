<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- For the compiler's settings. Each run sets spring-boot.version, and so picks the BOM. -->
  <parent>
    <groupId>io.github.throwmatcher</groupId>
    <artifactId>throwmatcher-build</artifactId>
    <version>0.4.0</version>
    <relativePath>../../../../pom.xml</relativePath>
  </parent>

  <artifactId>consumer</artifactId>
  <packaging>pom</packaging>

  <properties>
    <generation>boot4</generation>
    <spotless.skip>true</spotless.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>../shared/src/test/java</source>
                <source>src/test/${generation}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>with-starter</id>
      <activation>
        <property>
          <name>!without</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>io.github.throwmatcher</groupId>
          <artifactId>throwmatcher-spring-boot-starter</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- Records what the application is like before the starter is added. -->
      <id>without-starter</id>
      <activation>
        <property>
          <name>without</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-starter-test</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <testExcludes>
                <testExclude>**/*HooksTest.java</testExclude>
              </testExcludes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
