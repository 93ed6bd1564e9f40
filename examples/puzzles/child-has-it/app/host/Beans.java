package host;

public class Beans {
    public static Object create(String className) {
        try {
            return Class.forName(className).getConstructor().newInstance();
        } catch (ReflectiveOperationException ignored) {
            return null;
        }
    }
}
