javac -proc:none -cp .:/usr/share/java/byte-buddy.jar -d out Main.java
