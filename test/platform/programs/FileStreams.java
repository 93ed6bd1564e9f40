import java.io.*;
import java.util.*;

public class FileStreams extends Check {
    record Point(int x, String name) implements Serializable {}

    public static void main(String[] args) throws Exception {
        File file = new File("grüße 世界.txt");
        show("missing", () -> new FileInputStream(file));
        show("directory", () -> new FileInputStream("."));
        show("write directory", () -> new FileOutputStream("."));
        show("empty name", () -> new FileInputStream(""));
        show("long name", () -> new FileOutputStream("x".repeat(300)));
        try (var out = new FileOutputStream(file)) {
            out.write('a');
            out.write("-bcdefgh-".getBytes(), 1, 7);
            attempt("bounds", () -> out.write(new byte[2], 1, 2));
            attempt("null", () -> out.write(null, 0, 1));
            out.getFD().sync();
        }
        show("not a directory", () -> new FileOutputStream(new File(file, "below")));
        try (var out = new FileOutputStream(file, true)) {
            out.write(new byte[] {-1, 'j'});
            show("append position", out.getChannel()::position);
        }
        var in = new FileInputStream(file);
        show("reads", () -> List.of(in.available(), in.read(), in.skip(3), in.available(), in.read(new byte[0])));
        show("skip too far back", () -> in.skip(-100));
        show("rest", in::readAllBytes);
        show("end", () -> List.of(in.read(), in.read(new byte[4]), in.skip(5), in.available()));
        in.close();
        show("closed", in::read);
        show("closed available", in::available);
        attempt("closed sync", in.getFD()::sync);
        attempt("full device", () -> new FileOutputStream("/dev/full").write(1));
        show("zero device", () -> new FileInputStream("/dev/zero").readNBytes(3));
        show("proc", () -> new FileInputStream("/proc/version").readAllBytes().length > 0);

        try (var random = new RandomAccessFile("random", "rw")) {
            random.writeLong(0x0102030405060708L);
            random.seek(5_000_000_000L);
            random.writeUTF("far");
            show("sparse", () -> List.of(random.length(), random.getFilePointer()));
            random.setLength(6);
            show("truncated", () -> List.of(random.length(), random.getFilePointer(), random.read()));
            random.seek(2);
            show("int", random::readInt);
            show("past end", random::readInt);
            attempt("negative length", () -> random.setLength(-1));
        }
        attempt("read-only", () -> new RandomAccessFile("random", "r").write(1));

        File folder = new File("a/b");
        show("make", () -> List.of(folder.mkdir(), folder.mkdirs(), folder.isDirectory(), folder.isFile()));
        File inner = new File(folder, ".hidden");
        show("create", () -> List.of(inner.createNewFile(), inner.createNewFile(), inner.isHidden(), inner.length()));
        show("create nowhere", new File("no/where")::createNewFile);
        show("list", () -> new Object[] {folder.list(), inner.list(), new File("no").list(), new File("").exists()});
        for (long time : new long[] {0, 1234567890123L, 1700000000001L, 1700000000999L}) {
            show("time", () -> inner.setLastModified(time) + " " + inner.lastModified());
        }
        show("modes", () -> List.of(inner.canExecute(), inner.setExecutable(true), inner.canExecute(), inner.setReadOnly()));
        show("canonical", () -> new File("a/./b/../../no/../a/x").getCanonicalPath());
        show("rename", () -> List.of(inner.renameTo(new File("a/c")), inner.renameTo(new File("a/d"))));
        show("delete", () -> List.of(new File("a").delete(), folder.delete(), new File("a/c").delete(), folder.delete()));
        show("space", () -> List.of(file.getTotalSpace() >= file.getUsableSpace(), file.getTotalSpace() > 0, new File("no").getFreeSpace()));
        show("temporary", () -> File.createTempFile("pre", ".tmp", new File(".")).delete());
        try (var out = new ObjectOutputStream(new FileOutputStream("object"))) {
            out.writeObject(new ArrayList<>(List.of(new Point(1, "é"), 2.5)));
        }
        show("object", () -> new ObjectInputStream(new FileInputStream("object")).readObject());
        show("console", System::console);
        show("stdin", () -> new String(System.in.readAllBytes()));
    }
}
