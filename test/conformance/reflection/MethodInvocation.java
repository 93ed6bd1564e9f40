import static support.Show.*;

import java.io.*;
import java.lang.reflect.*;

public class MethodInvocation {
    public static class Target {
        public String name() { return "target"; }
        public static String widen(long l, double d, int i, float f) { return l + " " + d + " " + i + " " + f; }
        public static void nothing() {}
        public static void fail() throws IOException { throw new IOException("inside"); }
        public static byte small() { return -1; }
        public static boolean not(boolean value) { return !value; }
    }

    public static void main(String[] args) throws Throwable {
        Method name = Target.class.getMethod("name"), widen = Target.class.getMethod("widen", long.class, double.class, int.class, float.class);
        attempt("virtual", () -> name.invoke(new Target() { public String name() { return "override"; } }));
        attempt("interface", () -> CharSequence.class.getMethod("charAt", int.class).invoke("abc", 1));
        attempt("native", () -> Object.class.getMethod("getClass").invoke(1L));
        attempt("widening", () -> widen.invoke("ignored", (byte) 1, 2f, 'a', 1L << 40));
        attempt("narrowing", () -> widen.invoke(null, 1.0, 2, 3, 4));
        attempt("null for a primitive", () -> widen.invoke(null, null, 2, 3, 4));
        attempt("too few", () -> widen.invoke(null, 1));
        attempt("wrong receiver", () -> name.invoke("text"));
        attempt("null receiver", () -> name.invoke(null));
        attempt("wrong reference", () -> String.class.getMethod("concat", String.class).invoke("a", 1));
        for (String method : new String[] {"nothing", "fail", "small"}) attempt(method, () -> Target.class.getMethod(method).invoke(null));
        attempt("boolean", () -> Target.class.getMethod("not", boolean.class).invoke(null, false));
        // After fifteen calls the library generates a class for the call.
        int length = 0;
        for (int i = 0; i < 100; i++) length += ((String) widen.invoke(null, i, i, i, i)).length();
        show("many calls", length);
        attempt("too few, afterwards", () -> widen.invoke(null, 1));
    }
}
