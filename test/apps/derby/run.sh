# Checks the Derby database, which compiles each statement to a class, on files that it locks and syncs.
$JVM -cp out:.:/usr/share/java/derby.jar Main
