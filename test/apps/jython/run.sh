# Runs Python on Jython: generated classes, regular expressions, threads, files and a child process.
$JVM -Dpython.home=/usr/share/jython -Dpython.cachedir.skip=true -jar /usr/share/java/jython.jar script.py
