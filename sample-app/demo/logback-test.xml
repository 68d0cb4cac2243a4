<!-- On the class path of the demo only. The exceptions in its tour are meant to happen, so nothing is logged. -->
<configuration>
  <root level="OFF"/>
</configuration>
