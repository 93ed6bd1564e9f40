javac -proc:none -cp .:/usr/share/java/log4j-api.jar:/usr/share/java/log4j-core.jar -d out Main.java
