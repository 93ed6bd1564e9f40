import java.util.jar.*;

/** Reads the jar that it runs from: all entries, or as many as the argument says. */
public class ReadJar {
    public static void main(String[] args) throws Exception {
        long bytes = 0;
        try (var jar = new JarFile(System.getProperty("java.class.path"))) {
            for (JarEntry entry : jar.stream().limit(args.length > 0 ? Long.parseLong(args[0]) : Long.MAX_VALUE).toList()) {
                try (var in = jar.getInputStream(entry)) {
                    bytes += in.readAllBytes().length;
                }
            }
            System.out.println(jar.size() + " entries, " + bytes + " bytes");
        }
    }
}
