<configuration>
  <!-- No appender, so that test output stays quiet. -->
  <root level="INFO"/>
</configuration>
