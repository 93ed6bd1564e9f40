import java.awt.*;
import java.security.*;
import java.util.*;
import java.util.prefs.Preferences;

public class Services extends Check {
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
