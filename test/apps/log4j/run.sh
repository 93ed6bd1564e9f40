# Logs with Log4j 2: XML configuration, caller locations, an asynchronous appender, gzip roll-over and a mapped file.
$JVM --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED -cp out:.:/usr/share/java/log4j-api.jar:/usr/share/java/log4j-core.jar Main
ls logs; zcat logs/*.gz | cksum; cksum < logs/mapped.log
