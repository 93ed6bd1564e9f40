# Serves a servlet with embedded Jetty on loopback, over HTTP with gzip and sessions, and over TLS.
$JVM -cp out:.:/usr/share/java/servlet-api.jar:/usr/share/java/jetty9-server.jar:/usr/share/java/jetty9-servlet.jar:/usr/share/java/jetty9-security.jar:/usr/share/java/jetty9-http.jar:/usr/share/java/jetty9-io.jar:/usr/share/java/jetty9-util.jar Main
