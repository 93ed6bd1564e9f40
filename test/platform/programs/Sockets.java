import java.net.*;
import java.nio.ByteBuffer;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;

public class Sockets extends Check {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(LOOPBACK, 0);

    public static void main(String[] args) throws Exception {
        show("localhost", () -> InetAddress.getByName("localhost"));
        var lo = NetworkInterface.getByInetAddress(LOOPBACK);
        show("interface", () -> Arrays.asList(lo, lo.getIndex(), lo.isUp(), lo.isLoopback(), lo.getMTU(), lo.getHardwareAddress(), lo.getInterfaceAddresses(), NetworkInterface.getByName("none")));
        streams();
        selectors();
        datagrams();
        asynchronous();
        unixDomain();
    }

    static void streams() throws Exception {
        ServerSocket server = new ServerSocket(0, 5, LOOPBACK);
        int port = server.getLocalPort();
        show("in use", () -> new ServerSocket(port, 5, LOOPBACK));
        server.setSoTimeout(10);
        show("accept timeout", server::accept);
        server.setSoTimeout(0);
        Socket client = new Socket(LOOPBACK, port, LOOPBACK, 0), peer = server.accept();
        show("ends", () -> List.of(peer.getInetAddress(), peer.getPort() == client.getLocalPort(), peer.getLocalPort() == port));
        client.setTcpNoDelay(true);
        show("options", () -> List.of(client.getTcpNoDelay(), client.getKeepAlive(), client.getSoLinger(), server.getReuseAddress()));
        client.setSoTimeout(10);
        show("read timeout", client.getInputStream()::read);
        client.setSoTimeout(0);
        var sent = background(() -> {
            client.getOutputStream().write(new byte[8_000_000]);
            client.shutdownOutput();
            return client.getInputStream().read();
        });
        show("received", () -> peer.getInputStream().transferTo(java.io.OutputStream.nullOutputStream()));
        peer.getOutputStream().write(42);
        show("half closed", sent::get);
        disturb("closed while reading", client.getInputStream()::read, thread -> client::close);

        Socket reset = new Socket(LOOPBACK, port);
        try (Socket rude = server.accept()) {
            rude.setSoLinger(true, 0);
        }
        show("reset", reset.getInputStream()::read);
        attempt("write after reset", () -> reset.getOutputStream().write(1));
        disturb("closed while accepting", server::accept, thread -> server::close);
        show("refused", () -> new Socket(LOOPBACK, port));
    }

    static void selectors() throws Exception {
        Selector selector = Selector.open();
        var server = ServerSocketChannel.open().bind(ANY_PORT);
        server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        show("idle", () -> Arrays.asList(selector.selectNow(), selector.select(5), server.accept(), selector.wakeup().select()));
        var client = SocketChannel.open(server.getLocalAddress());
        selector.select(key -> show("acceptable", key::readyOps));
        SocketChannel peer = server.accept();
        SelectionKey key = peer.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        ByteBuffer buffer = ByteBuffer.allocate(3);
        show("nothing yet", () -> peer.read(buffer));
        client.write(ByteBuffer.wrap("hello".getBytes()));
        for (int i = 0; i < 2; i++) selector.select(ready -> show("read", () -> peer.read(buffer.clear())));
        while (peer.write(ByteBuffer.allocate(1 << 20)) > 0) {}
        key.interestOps(SelectionKey.OP_WRITE);
        var drained = background(() -> Channels.newInputStream(client).transferTo(java.io.OutputStream.nullOutputStream()) > 0);
        selector.select(ready -> show("writable again", ready::readyOps));
        peer.close();
        disturb("interrupted select", selector::select, thread -> thread::interrupt);
        show("drained", drained::get);
        selector.close();
        server.close();
    }

    static void datagrams() throws Exception {
        DatagramSocket one = new DatagramSocket(ANY_PORT), other = new DatagramSocket(ANY_PORT);
        one.send(new DatagramPacket("datagram".getBytes(), 8, other.getLocalSocketAddress()));
        DatagramPacket packet = new DatagramPacket(new byte[4], 4);
        other.receive(packet);
        show("datagram", () -> List.of(new String(packet.getData()), packet.getSocketAddress().equals(one.getLocalSocketAddress())));
        var channel = DatagramChannel.open().bind(ANY_PORT).connect(one.getLocalSocketAddress());
        show("connected", () -> channel.write(new ByteBuffer[] {ByteBuffer.allocate(1), ByteBuffer.allocate(2)}));
        one.receive(packet);
        one.send(packet);
        show("reply", () -> channel.read(ByteBuffer.allocate(9)));
        int port = channel.socket().getLocalPort();
        show("keeps its port", () -> channel.disconnect().socket().getLocalPort() == port);
        one.setSoTimeout(10);
        attempt("timeout", () -> one.receive(packet));
        attempt("too long", () -> one.send(new DatagramPacket(new byte[70_000], 70_000, other.getLocalSocketAddress())));
        disturb("closed while receiving", () -> channel.receive(ByteBuffer.allocate(1)), thread -> channel::close);
    }

    static void asynchronous() throws Exception {
        try (var server = AsynchronousServerSocketChannel.open().bind(ANY_PORT); var client = AsynchronousSocketChannel.open()) {
            var accepted = server.accept();
            client.connect(server.getLocalAddress()).get();
            var read = accepted.get().read(ByteBuffer.allocate(8));
            show("asynchronous", () -> client.write(ByteBuffer.allocate(5)).get() + " " + read.get());
        }
    }

    static void unixDomain() throws Exception {
        var address = UnixDomainSocketAddress.of("own.socket");
        try (var server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address); var client = SocketChannel.open(address)) {
            client.write(ByteBuffer.allocate(2));
            show("unix", () -> server.getLocalAddress() + " " + server.accept().read(ByteBuffer.allocate(8)));
            show("unix in use", () -> ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address));
        }
        show("file stays", () -> Files.exists(address.getPath()));
        show("unix refused", () -> SocketChannel.open(address));
        // The first is the longest name. With the working directory in front, it would not fit an address.
        for (String name : new String[] {"s", "ss"}) {
            var deep = UnixDomainSocketAddress.of(Files.createDirectories(java.nio.file.Path.of("d".repeat(104))).resolve(name));
            show("unix long name, missing", () -> SocketChannel.open(deep));
            show("unix long name", () -> {
                try (var server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(deep); var client = SocketChannel.open(deep)) {
                    return client.isConnected();
                }
            });
        }
    }
}
