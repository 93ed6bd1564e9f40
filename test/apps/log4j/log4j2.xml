<Configuration>
  <Appenders>
    <Console name="console"><PatternLayout pattern="%-5level %logger %M:%L %X %msg%n%ex{2}"/></Console>
    <RollingRandomAccessFile name="rolling" fileName="logs/app.log" filePattern="logs/app-%i.log.gz">
      <PatternLayout pattern="%level %msg%n"/>
      <SizeBasedTriggeringPolicy size="10 KB"/>
    </RollingRandomAccessFile>
    <MemoryMappedFile name="mapped" fileName="logs/mapped.log" regionLength="4096"><PatternLayout pattern="%msg%n"/></MemoryMappedFile>
    <Async name="async"><AppenderRef ref="rolling"/><AppenderRef ref="mapped"/></Async>
  </Appenders>
  <Loggers>
    <Logger name="bulk" level="debug" additivity="false"><AppenderRef ref="async"/></Logger>
    <Root level="info"><AppenderRef ref="console"/></Root>
  </Loggers>
</Configuration>
