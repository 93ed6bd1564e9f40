import static support.Show.*;

import java.io.*;
import java.util.*;
import java.util.stream.*;

public class ClassLookup {
    public static void main(String[] args) throws Throwable {
        for (String name : new String[] {"java.lang.String", "java.util.Map$Entry", "[I", "[[LClassLookup;", "int", "java/lang/String", "[V", "[Lmissing.Type;", "", "[", "Ljava.lang.String;", null}) {
            attempt("forName " + name, () -> Class.forName(name));
        }
        Class<?>[] types = {int.class, long.class, Object.class, Number.class, Integer.class, Comparable.class, int[].class, Object[].class, Integer[].class, Serializable.class};
        for (Class<?> to : types) show(to.getSimpleName(), Arrays.stream(types).map(from -> to.isAssignableFrom(from) ? "T" : ".").collect(Collectors.joining()), to.isInstance(1), to.isInstance(null));
        attempt("cast", () -> String.class.cast(1));
        attempt("asSubclass", () -> String.class.asSubclass(Number.class));
        attempt("null", () -> String.class.isAssignableFrom(null));
        attempt("array of void", () -> void.class.arrayType());
    }
}
