import host.Codec;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ServiceLoader;

public class Main {
    public static void main(String[] args) throws Exception {
        URL[] jars = {new File("plugin.jar").toURI().toURL()};
        try (URLClassLoader plugin = new URLClassLoader("plugin", jars, Main.class.getClassLoader())) {
            System.out.println("codec found: " + ServiceLoader.load(Codec.class).findFirst().isPresent());
        }
    }
}
