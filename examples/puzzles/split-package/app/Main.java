import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;

public class Main {
    public static void main(String[] args) throws Exception {
        URL[] jars = {new File("plugin.jar").toURI().toURL()};
        ClassLoader plugin = new URLClassLoader("plugin", jars, Main.class.getClassLoader());
        ((Runnable) plugin.loadClass("editor.SpellCheck").getConstructor().newInstance()).run();
    }
}
