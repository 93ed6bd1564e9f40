import java.util.jar.*;

/** Reads every entry of the jar that it runs from. */
public class ReadJar {
    public static void main(String[] args) throws Exception {
        long bytes = 0;
        try (var jar = new JarFile(System.getProperty("java.class.path"))) {
            for (JarEntry entry : jar.stream().toList()) {
                try (var in = jar.getInputStream(entry)) {
                    bytes += in.readAllBytes().length;
                }
            }
            System.out.println(jar.size() + " entries, " + bytes + " bytes");
        }
    }
}
