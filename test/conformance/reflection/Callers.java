import static support.Show.*;

import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.function.*;

/** A caller-sensitive method sees the same caller however it is reached, and however hot that code is. */
public class Callers {
    static class Other {
        static Class<?> ask() { return MethodHandles.lookup().lookupClass(); }
    }

    public static void main(String[] args) throws Throwable {
        Method lookup = MethodHandles.class.getMethod("lookup");
        Supplier<MethodHandles.Lookup> reference = MethodHandles::lookup;
        Field secret = Secretive.class.getDeclaredField("secret");
        int direct = 0, other = 0, reflected = 0, referenced = 0, allowed = 0, refused = 0;
        for (int i = 0; i < 20_000; i++) {
            if (MethodHandles.lookup().lookupClass() == Callers.class) direct++;
            if (Other.ask() == Other.class) other++;
            if (reference.get().lookupClass() == reference.getClass()) referenced++;
            allowed += Secretive.read(secret);
            if (i % 500 != 0) continue;
            if (((MethodHandles.Lookup) lookup.invoke(null)).lookupClass() == Callers.class) reflected++;
            try {
                secret.getInt(null);
            } catch (IllegalAccessException expected) {
                refused++;
            }
        }
        show("callers", direct, other, reflected, referenced, allowed, refused);
    }
}

class Secretive {
    private static int secret = 1;

    static int read(Field field) throws IllegalAccessException { return field.getInt(null); }
}
