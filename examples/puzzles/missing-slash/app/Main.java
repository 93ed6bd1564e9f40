import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;

public class Main {
    public static void main(String[] args) throws Exception {
        URL folder = new URL("file:" + new File("plugins").getAbsolutePath());
        System.out.println(new URLClassLoader(new URL[] {folder}).loadClass("plugin.Greeter"));
    }
}
