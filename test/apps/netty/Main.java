import io.netty.bootstrap.*;
import io.netty.channel.*;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.*;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.handler.codec.string.*;
import java.util.concurrent.*;
import java.util.function.BiConsumer;

public class Main {
    static ChannelHandler lines(BiConsumer<Channel, String> onLine) {
        return new ChannelInitializer<>() {
            protected void initChannel(Channel channel) {
                channel.pipeline().addLast(new LineBasedFrameDecoder(999), new StringDecoder(), new StringEncoder(), new SimpleChannelInboundHandler<String>() {
                    protected void channelRead0(ChannelHandlerContext context, String line) { onLine.accept(channel, line); }
                });
            }
        };
    }

    public static void main(String[] args) throws Exception {
        EventLoopGroup group = new NioEventLoopGroup(2);
        Channel server = new ServerBootstrap().group(group).channel(NioServerSocketChannel.class)
            .childHandler(lines((channel, line) -> channel.writeAndFlush(line.toUpperCase() + "\n"))).bind("127.0.0.1", 0).sync().channel();
        BlockingQueue<String> replies = new LinkedBlockingQueue<>();
        Channel client = new Bootstrap().group(group).channel(NioSocketChannel.class)
            .handler(lines((channel, line) -> replies.add(line))).connect(server.localAddress()).sync().channel();
        for (int i = 0; i < 5000; i++) client.write("line " + i + "\n");
        client.flush();
        int hash = 0;
        for (int i = 0; i < 5000; i++) hash = 31 * hash + replies.take().hashCode();
        System.out.println(hash);
        group.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
}
