import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Before version 53, any method of a class may assign its static final fields. Jython's classes do. */
public class ReassignedStaticFinals {
    static class Old implements IntConsumer, Supplier<Object> {
        // No other member has these flags, so they are easy to find in the class file.
        protected static transient volatile int number;
        protected static transient volatile Object object;

        public void accept(int value) {
            number = value;
            object = value % 2 == 0 ? "text" : new StringBuilder("builder");
        }

        public Object get() {
            return object == null ? "nothing" : object.toString().concat(Integer.toString(number));
        }
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Exception {
        byte[] bytes = ReassignedStaticFinals.class.getResourceAsStream("ReassignedStaticFinals$Old.class").readAllBytes();
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int fields = text.indexOf("\0\2\0\u00cc") + 2;
        bytes[fields + 1] = bytes[fields + 9] = 0x18; // static final
        bytes[7] = 52;
        Class<?> cls = MethodHandles.lookup().defineClass(bytes);
        System.out.println(cls.getDeclaredField("number") + ", " + cls.getDeclaredField("object"));
        Object old = cls.getDeclaredConstructor().newInstance();
        for (int round = 1; round <= 4; round++) {
            Object last = null;
            for (int i = 0; i < 60_000; i++) last = ((Supplier<Object>) old).get();
            System.out.println(last);
            ((IntConsumer) old).accept(round);
        }
    }
}
