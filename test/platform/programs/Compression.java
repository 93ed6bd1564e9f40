import java.io.*;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.zip.*;

public class Compression extends Check {
    static String digest(byte[] bytes) {
        CRC32 crc = new CRC32();
        Adler32 adler = new Adler32();
        for (Checksum sum : List.of(crc, adler)) {
            sum.update(bytes);
            sum.update(0x1ff);
            sum.update(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip());
        }
        return bytes.length + "/" + crc.getValue() + "/" + adler.getValue();
    }

    static byte[] deflate(Deflater deflater, byte[] data) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var stream = new DeflaterOutputStream(out, deflater)) {
            stream.write(data);
        }
        return out.toByteArray();
    }

    public static void main(String[] args) throws Exception {
        StringBuilder text = new StringBuilder();
        Random random = new Random(1);
        while (text.length() < 80_000) text.append(Integer.toString(random.nextInt(3000), 7)).append(' ');
        byte[] data = text.toString().getBytes();
        for (int level : new int[] {-1, 1, 9}) {
            for (boolean raw : new boolean[] {false, true}) {
                byte[] packed = deflate(new Deflater(level, raw), data);
                show("level " + level, () -> digest(packed) + " " + digest(new InflaterInputStream(new ByteArrayInputStream(packed), new Inflater(raw)).readAllBytes()));
            }
        }
        show("bad level", () -> new Deflater(12));

        byte[] packed = deflate(new Deflater(6, true), data);
        Inflater whole = new Inflater(true);
        for (int round = 0; round < 2; round++) {
            whole.reset();
            whole.setInput(Arrays.copyOf(packed, packed.length + round * 5));
            ByteBuffer output = ByteBuffer.allocateDirect(30_000);
            while (!whole.finished()) show("step", () -> List.of(whole.inflate(output.clear()), whole.needsInput()));
            show("whole", () -> List.of(whole.getRemaining(), whole.getBytesRead(), whole.getBytesWritten(), whole.inflate(new byte[1])));
        }
        show("damaged", () -> new InflaterInputStream(new ByteArrayInputStream(new byte[] {7, 1, 2}), new Inflater(true)).read());
        show("no header", () -> new InflaterInputStream(new ByteArrayInputStream(data)).read());
        show("cut", () -> new InflaterInputStream(new ByteArrayInputStream(packed, 0, 99), new Inflater(true)).readAllBytes());

        Deflater primed = new Deflater();
        primed.setDictionary(data, 0, 500);
        Inflater inflater = new Inflater();
        inflater.setInput(deflate(primed, Arrays.copyOf(data, 600)));
        show("needs dictionary", () -> List.of(inflater.inflate(new byte[700]), inflater.needsDictionary(), inflater.getAdler()));
        attempt("wrong dictionary", () -> inflater.setDictionary(new byte[3]));
        inflater.setDictionary(data, 0, 500);
        show("with dictionary", () -> List.of(inflater.inflate(new byte[700]), inflater.getAdler(), primed.getAdler()));

        var changing = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(1);
        try (var stream = new DeflaterOutputStream(changing, deflater, true)) {
            for (int level : new int[] {9, 0, 2, 6}) {
                stream.write(data, 0, 20_000);
                deflater.setLevel(level);
                if (level == 2) stream.flush();
            }
        }
        show("changing levels", () -> digest(new InflaterInputStream(new ByteArrayInputStream(changing.toByteArray())).readAllBytes()));

        var members = new ByteArrayOutputStream();
        for (String member : List.of("first ", "", "second")) {
            try (var gzip = new GZIPOutputStream(members)) {
                gzip.write(member.getBytes());
            }
        }
        show("gzip", () -> digest(members.toByteArray()) + new String(new GZIPInputStream(new ByteArrayInputStream(members.toByteArray())).readAllBytes()));

        try (var zip = new ZipOutputStream(new FileOutputStream("a.zip"))) {
            for (int size : new int[] {0, 100, data.length}) {
                zip.setLevel(size % 9);
                zip.putNextEntry(new ZipEntry("größe " + size));
                zip.write(data, 0, size);
            }
        }
        try (var zip = new ZipFile("a.zip"); var stream = new ZipInputStream(new FileInputStream("a.zip"))) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                show(stream.getNextEntry().getName(), () -> List.of(entry.getCompressedSize(), digest(zip.getInputStream(entry).readAllBytes()), digest(stream.readAllBytes())));
            }
        }
    }
}
