import static java.nio.channels.FileChannel.MapMode.*;
import static java.nio.file.StandardOpenOption.*;

import java.io.ByteArrayOutputStream;
import java.nio.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.List;

public class FileChannels extends Check {
    static ByteBuffer bytes(String text) {
        return ByteBuffer.wrap(text.getBytes());
    }

    public static void main(String[] args) throws Exception {
        Path path = Path.of("data");
        FileChannel channel = FileChannel.open(path, CREATE, READ, WRITE);
        show("gather", () -> channel.write(new ByteBuffer[] {bytes("abc"), bytes(""), bytes("defghij")}));
        show("at", () -> List.of(channel.write(bytes("XY"), 1), channel.position(), channel.size()));
        ByteBuffer[] parts = {ByteBuffer.allocate(4), ByteBuffer.allocateDirect(20)};
        show("scatter", () -> List.of(channel.position(0).read(parts), new String(parts[0].array()), channel.read(parts), channel.read(parts[1], 99)));
        show("truncate", () -> channel.truncate(8).position());
        channel.force(true);
        try (FileChannel copy = FileChannel.open(Path.of("copy"), CREATE, WRITE)) {
            show("transfer", () -> channel.transferTo(2, 100, copy) + " " + copy.transferFrom(channel.position(0), 6, 3) + " " + Files.readString(Path.of("copy")));
        }
        var sink = new ByteArrayOutputStream();
        show("transfer to stream", () -> channel.transferTo(0, 5, Channels.newChannel(sink)) + " " + sink);

        try (FileChannel changing = FileChannel.open(Files.writeString(Path.of("changing"), "old"), READ, WRITE)) {
            MappedByteBuffer first = changing.map(READ_WRITE, 0, 3);
            new ProcessBuilder("sh", "-c", "printf new > changing").start().waitFor();
            first.put(2, (byte) '!');
            MappedByteBuffer again = changing.map(READ_ONLY, 0, 3);
            show("mapped again", () -> List.of(again.get(0), again.get(2), first.get(0)));
        }

        FileLock lock = channel.lock(0, 4, false);
        show("overlap", () -> channel.tryLock(2, 4, true));
        show("apart", () -> channel.tryLock(4, 4, true));
        lock.release();
        show("again", () -> channel.tryLock(0, 4, false));

        MappedByteBuffer shared = channel.map(READ_WRITE, 0, 10_000);
        MappedByteBuffer view = channel.map(READ_ONLY, 5000, 10);
        MappedByteBuffer own = channel.map(PRIVATE, 0, 8);
        shared.put(0, (byte) 'M').put(5001, (byte) 7);
        own.put(1, (byte) 'P');
        channel.write(bytes("W"), 2);
        show("mapped", () -> List.of(channel.size(), view.get(1), (char) shared.get(2), (char) own.get(1), Files.readString(path).substring(0, 8)));
        show("load", () -> shared.force().load().isLoaded());
        channel.close();
        shared.put(3, (byte) 'C');
        show("after close", () -> new String(new ProcessBuilder("head", "-c8", "data").start().getInputStream().readAllBytes()));
        show("closed", channel::size);

        try (var async = AsynchronousFileChannel.open(path)) {
            show("asynchronous", () -> async.read(ByteBuffer.allocate(64), 9990).get());
        }
        Pipe pipe = Pipe.open();
        var reader = background(() -> Channels.newInputStream(pipe.source()).readAllBytes().length);
        show("pipe", () -> pipe.sink().write(ByteBuffer.allocate(300_000)));
        pipe.sink().close();
        show("piped", reader::get);
        Pipe idle = Pipe.open();
        disturb("interrupted", () -> idle.source().read(ByteBuffer.allocate(1)), thread -> thread::interrupt);
        show("broken", () -> idle.sink().write(bytes("x")));
    }
}
