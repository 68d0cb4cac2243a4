<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.throwmatcher</groupId>
    <artifactId>throwmatcher-build</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>throwmatcher-spring-boot-starter</artifactId>
  <name>ThrowMatcher starter</name>
  <description>The one test dependency: ThrowMatcher and Spring Boot's test starter.</description>

  <!-- No web library belongs here: its presence would change the type of the application under test. -->
  <!-- Gradle takes the highest version that anything asks for, so these are the versions of the oldest supported Boot. -->
  <dependencies>
    <dependency>
      <groupId>io.github.throwmatcher</groupId>
      <artifactId>throwmatcher-spring-boot-autoconfigure</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
      <version>${oldest.spring-boot.version}</version>
    </dependency>
    <dependency>
      <!-- Mockito brings it too, but a build may exclude Mockito. -->
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-agent</artifactId>
      <version>1.15.10</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <!-- For the manual's example of Work. -->
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-quartz</artifactId>
      <scope>test</scope>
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
        <!-- The starter has no code, and repositories still ask for these two. -->
        <executions>
          <execution>
            <id>sources</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>sources</classifier>
            </configuration>
          </execution>
          <execution>
            <id>javadoc</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>javadoc</classifier>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>demo</id>
      <properties>
        <maven.test.skip>true</maven.test.skip>
      </properties>
    </profile>
    <profile>
      <id>compat</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.10.1</version>
            <configuration>
              <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
              <cloneAllFiles>true</cloneAllFiles>
              <cloneClean>true</cloneClean>
              <pomExcludes>
                <pomExclude>shared/pom.xml</pomExclude>
              </pomExcludes>
              <postBuildHookScript>verify</postBuildHookScript>
              <parallelThreads>2</parallelThreads>
              <streamLogsOnFailures>true</streamLogsOnFailures>
              <mavenOpts>-XX:TieredStopAtLevel=1</mavenOpts>
              <environmentVariables>
                <!-- So that .mvn/jvm.config applies, which Error Prone needs. -->
                <MAVEN_BASEDIR>${project.basedir}/..</MAVEN_BASEDIR>
              </environmentVariables>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>install</goal>
                  <goal>run</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
