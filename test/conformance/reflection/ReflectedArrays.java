import static support.Show.*;

import java.lang.reflect.*;

public class ReflectedArrays {
    public static void main(String[] args) throws Throwable {
        Object[] values = {true, (byte) -1, 'c', (short) 2, 3, 4L, 5.5f, 6.5, "text", null};
        for (Class<?> type : new Class<?>[] {boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class, String.class}) {
            Object array = Array.newInstance(type, 1);
            for (Object value : values) attempt(type + " from " + value, () -> { Array.set(array, 0, value); return Array.get(array, 0); });
            attempt("getLong", () -> Array.getLong(array, 0));
            attempt("setShort", () -> Array.setShort(array, 0, (short) 1));
        }
        attempt("dimensions", () -> Array.newInstance(int[].class, 2, 1));
        attempt("no dimensions", () -> Array.newInstance(int.class, new int[0]));
        attempt("too many dimensions", () -> Array.newInstance(int[].class, new int[255]));
        attempt("negative", () -> Array.newInstance(int.class, -1));
        attempt("void", () -> Array.newInstance(void.class, 1));
        attempt("bounds", () -> Array.get(new int[1], 1));
        attempt("not an array", () -> Array.getLength("text"));
        attempt("null", () -> Array.getLength(null));
    }
}
