javac -proc:none -cp .:/usr/share/java/servlet-api.jar:/usr/share/java/jetty9-server.jar:/usr/share/java/jetty9-servlet.jar:/usr/share/java/jetty9-security.jar:/usr/share/java/jetty9-http.jar:/usr/share/java/jetty9-io.jar:/usr/share/java/jetty9-util.jar -d out Main.java
keytool -genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -validity 36500 -keystore keys -storepass password
