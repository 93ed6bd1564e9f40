import static support.Show.*;

import java.util.*;

public class ArgumentPassing {
    static String mixed(byte b, long l, float f, Object o, double d, char c, short s, boolean z, long l2, int i) {
        return Arrays.asList(b, l, f, o, d, c, s, z, l2, i).toString();
    }

    long overwrite(long a, int b, double c) {
        a += b;
        b = (int) c;
        c = a;
        return a + b + (long) c;
    }

    static double rotate(int depth, double a, long b, float c) { return depth == 0 ? a + b + c : rotate(depth - 1, b, (long) c, (float) a) * 2; }

    static byte asByte(int value) { return (byte) value; }

    static char asChar(int value) { return (char) value; }

    static int count(Object... values) { return values == null ? -1 : values.length; }

    public static void main(String[] args) throws Throwable {
        show("mixed", mixed((byte) -1, 1L << 40, 2.5f, "o", -1e100, 'c', (short) -3, true, -5L, 6));
        long a = 1L << 35;
        int b = 2;
        double c = 3.9;
        show("the caller's variables stay", new ArgumentPassing().overwrite(a, b, c), a, b, c);
        show("nested calls", rotate(5, rotate(1, 1, 2, 3), asByte(200), asChar(-1)));
        show("variable arity", count(), count(1, 2L), count((Object[]) null), count((Object) null));
    }
}
