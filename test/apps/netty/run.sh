# Echoes lines through Netty on loopback, which uses Unsafe, pooled direct buffers and selectors.
$JVM -cp out:.:/usr/share/java/netty-common.jar:/usr/share/java/netty-buffer.jar:/usr/share/java/netty-transport.jar:/usr/share/java/netty-resolver.jar:/usr/share/java/netty-codec.jar Main
