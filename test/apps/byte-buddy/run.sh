# Generates classes with Byte Buddy: a subclass, a delegate, and a rebased class in a child-first loader.
$JVM -cp out:.:/usr/share/java/byte-buddy.jar Main
