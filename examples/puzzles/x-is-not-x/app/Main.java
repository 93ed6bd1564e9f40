import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.Supplier;
import shop.Order;

public class Main {
    public static void main(String[] args) throws Exception {
        URL[] jars = {new File("plugin.jar").toURI().toURL()};
        ClassLoader plugin = new URLClassLoader("plugin", jars, ClassLoader.getPlatformClassLoader());
        Supplier<?> orders = (Supplier<?>) plugin.loadClass("plugin.Orders").getConstructor().newInstance();
        Order order = (Order) orders.get();
        System.out.println(order.item());
    }
}
