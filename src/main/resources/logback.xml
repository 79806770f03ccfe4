<!-- Silent until a command calls Logging.configure. -->
<configuration>
  <root level="OFF"/>
</configuration>
