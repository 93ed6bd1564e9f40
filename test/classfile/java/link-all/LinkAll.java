import java.io.IOException;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;
import java.util.zip.*;

/** Links every class of the given jars, or without any, of the JDK's image. Prints those that fail, then a count. */
public class LinkAll {
    static int linked;

    public static void main(String[] jars) throws IOException {
        if (jars.length == 0) linkImage();
        else linkJars(jars);
        System.out.println(linked + " linked");
    }

    static void linkImage() throws IOException {
        List<Module> modules = new ArrayList<>(ModuleLayer.boot().modules());
        modules.sort(Comparator.comparing(Module::getName));
        for (Module module : modules) {
            Path root = Path.of(URI.create("jrt:/" + module.getName()));
            try (Stream<Path> files = Files.walk(root)) {
                linkAll(files.map(file -> root.relativize(file).toString()), module.getClassLoader());
            }
        }
    }

    static void linkJars(String[] jars) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String jar : jars) urls.add(Path.of(jar).toUri().toURL());
        ClassLoader loader = new URLClassLoader(urls.toArray(new URL[0]));
        for (String jar : jars) {
            try (ZipFile zip = new ZipFile(jar)) {
                linkAll(zip.stream().map(ZipEntry::getName), loader);
            }
        }
    }

    static void linkAll(Stream<String> files, ClassLoader loader) {
        for (String file : files.filter(name -> name.matches("(?!META-INF).*(?<!module-info)\\.class")).sorted().toList()) {
            String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
            try {
                // This links the class and does not initialise it.
                Class.forName(name, false, loader).getFields();
                linked++;
            } catch (LinkageError | ClassNotFoundException e) {
                // Which of several missing classes is named depends on the order of the methods.
                System.out.println(name + ": " + e.getClass().getName());
            }
        }
    }
}
