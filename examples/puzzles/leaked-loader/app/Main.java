import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;

public class Main {
    public static void main(String[] args) throws Exception {
        WeakReference<ClassLoader> loader = runPlugin();
        System.gc();
        System.out.println("unloaded: " + (loader.get() == null));
    }

    static WeakReference<ClassLoader> runPlugin() throws Exception {
        URL[] jars = {new File("plugin.jar").toURI().toURL()};
        try (URLClassLoader plugin = new URLClassLoader("plugin", jars, Main.class.getClassLoader())) {
            plugin.loadClass("plugin.Clock").getConstructor().newInstance();
            return new WeakReference<>(plugin);
        }
    }
}
