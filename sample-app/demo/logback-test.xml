<!-- On the class path of the demo only. The exceptions in its tour are meant to happen, so they stay off the console. -->
<configuration>
  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
    <file>target/demo/tour.log</file>
    <encoder>
      <pattern>%level %logger: %message%n</pattern>
    </encoder>
  </appender>
  <root level="ERROR">
    <appender-ref ref="FILE"/>
  </root>
</configuration>
