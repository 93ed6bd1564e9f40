import java.io.*;
import java.nio.channels.FileChannel;
import java.nio.file.*;

/** Small roles in a shell pipeline. The first argument names one. */
public class Plumbing {
    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "write" -> {
                byte[] line = ("x".repeat(8191) + "\n").getBytes();
                for (long left = Long.parseLong(args[1]); left > 0; left -= line.length) System.out.write(line);
            }
            case "write-until-closed" -> {
                while (!System.out.checkError()) System.out.println("more");
                System.err.println("closed");
            }
            case "copy" -> {
                if (System.inheritedChannel() == null) System.in.transferTo(System.out);
            }
            case "leave-a-reader" -> {
                Thread reader = new Thread(() -> Check.show("read", System.in::read));
                reader.setDaemon(true);
                reader.start();
                Thread.sleep(100);
                System.out.println("not blocked");
            }
            case "share-input" -> {
                System.out.println(System.in.available());
                new ProcessBuilder("sh", "-c", "touch started; sleep 0.3; cat").inheritIO().start().waitFor();
            }
            case "seek-input" -> {
                var in = new FileInputStream(FileDescriptor.in);
                System.out.println(in.available() + " " + in.read() + " " + in.skip(3) + " " + in.read() + " " + in.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, 4).getInt());
            }
            case "console" -> {
                char[] password = System.console().readPassword("password: ");
                System.console().printf("%d letters%n", password.length);
            }
            case "lock" -> {
                FileChannel channel = FileChannel.open(Path.of("locked"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                System.out.println(channel.tryLock(Long.parseLong(args[1]), 10, false) != null);
                System.in.read();
            }
            case "map" -> new RandomAccessFile("mapped", "rw").getChannel().map(FileChannel.MapMode.READ_WRITE, 0, 5).put("saved".getBytes());
            default -> throw new IllegalArgumentException(args[0]);
        }
    }
}
