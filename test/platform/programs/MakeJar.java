import java.io.*;
import java.util.jar.*;
import java.util.zip.*;

/** Writes a jar that runs ReadJar and holds a given number of further entries. */
public class MakeJar {
    public static void main(String[] args) throws Exception {
        Manifest manifest = new Manifest(new ByteArrayInputStream("Manifest-Version: 1.0\nMain-Class: ReadJar\n".getBytes()));
        try (var jar = new JarOutputStream(new BufferedOutputStream(new FileOutputStream(args[0])), manifest)) {
            jar.putNextEntry(new ZipEntry("ReadJar.class"));
            MakeJar.class.getResourceAsStream("ReadJar.class").transferTo(jar);
            for (int i = Integer.parseInt(args[1]); i > 0; i--) {
                jar.putNextEntry(new ZipEntry("folder" + i % 100 + "/entry" + i));
                jar.write(("content " + i).getBytes());
            }
        }
    }
}
