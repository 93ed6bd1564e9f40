import java.io.File;
import shop.Order;
import shop.Till;

public class Main {
    public static void main(String[] args) throws Exception {
        Till.ringUp(new Order("coffee"));
        ClassLoader plugin = new ChildFirstLoader(new File("plugin.jar").toURI().toURL());
        ((Runnable) plugin.loadClass("plugin.Customer").getConstructor().newInstance()).run();
    }
}
