<configuration>
  <!-- No appender: the tests that care about the log attach their own. -->
  <root level="INFO"/>
</configuration>
