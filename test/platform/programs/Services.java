import java.awt.*;
import java.net.*;
import java.rmi.*;
import java.rmi.server.UnicastRemoteObject;
import java.security.*;
import java.util.*;
import java.util.prefs.Preferences;

public class Services extends Check {
    public interface Greeter extends Remote {
        String greet(String name) throws RemoteException;
    }

    public static void main(String[] args) throws Exception {
        show("zone", () -> TimeZone.getDefault().getID() + " " + new Date(1_720_000_000_000L));
        show("random", () -> new SecureRandom().getAlgorithm() + " " + !Arrays.equals(new SecureRandom().generateSeed(16), new SecureRandom().generateSeed(16)));
        show("digest", () -> MessageDigest.getInstance("SHA-256").digest("abc".getBytes("UTF-16")));
        System.setProperty("java.util.prefs.userRoot", ".");
        Preferences node = Preferences.userRoot().node("test");
        node.putInt("answer", 42);
        node.sync();
        show("preferences", () -> node.getInt("answer", 0) + " " + new java.io.File(".java/.userPrefs/test/prefs.xml").exists());
        show("user", () -> new com.sun.security.auth.module.UnixSystem().getUsername());
        System.setProperty("java.rmi.server.hostname", "127.0.0.1");
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> System.out.println(thread.getName() + " " + thrown));
        Greeter greeter = name -> "hello " + name;
        var stub = (Greeter) UnicastRemoteObject.exportObject(greeter, 0, null, port -> new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
        show("remote call", () -> stub.greet("there") + " " + UnicastRemoteObject.unexportObject(greeter, true));
        show("headless", GraphicsEnvironment::isHeadless);
        show("geometry and colour", () -> new Rectangle(1, 2, 3, 4).union(new Rectangle(new Point(5, 5), new Dimension(2, 2))) + " " + Color.ORANGE.darker() + new Insets(1, 2, 3, 4));
        show("beans", () -> java.beans.Introspector.getBeanInfo(Point.class).getPropertyDescriptors().length);
        try {
            new Frame();
        } catch (HeadlessException expected) {
            System.out.println("no windows");
        }
    }
}
