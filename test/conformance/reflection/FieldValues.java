import static support.Show.*;

import java.lang.reflect.*;

public class FieldValues {
    static class Sample {
        static final int CONSTANT = 1;
        static String shared = "initialised on access";
        private byte b = -1;
        volatile long l = 2;
        char c = 'c';
        float f;
        boolean z;
        final Integer fixed = 3;
    }

    record Point(int x) {}

    static Field field(String name) throws Exception { return Sample.class.getDeclaredField(name); }

    public static void main(String[] args) throws Throwable {
        attempt("static", () -> field("shared").get(null));
        Sample sample = new Sample();
        field("l").setInt(sample, -7);
        field("f").set(sample, 'a');
        field("z").setBoolean(sample, true);
        for (Field field : Sample.class.getDeclaredFields()) show(field.getName(), field.get(sample));
        attempt("widening read", () -> field("b").getDouble(sample) + field("c").getInt(sample));
        attempt("narrowing read", () -> field("l").getInt(sample));
        attempt("wrong value", () -> field("shared").set(null, 1));
        attempt("wrong object", () -> field("c").get("text"));
        attempt("final", () -> field("fixed").set(sample, 4));
        for (Field field : new Field[] {field("fixed"), field("CONSTANT"), Point.class.getDeclaredField("x")}) {
            field.setAccessible(true);
            Object owner = field.getName().equals("x") ? new Point(1) : sample;
            attempt("final and accessible", () -> { field.set(owner, 9); return field.get(owner); });
        }
        attemptQuietly("encapsulated", () -> String.class.getDeclaredField("value").setAccessible(true));
    }
}
