javac -proc:none -cp .:/usr/share/java/derby.jar -d out Main.java
