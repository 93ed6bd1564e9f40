import static support.Show.*;

public class Comparisons {
    static String ints(int a, int b) { return marks(a < b, a <= b, a == b, a != b, a >= b, a > b, a < 0, a <= 0, a == 0, a != 0, a >= 0, a > 0); }

    static String longs(long a, long b) { return marks(a < b, a <= b, a == b, a != b, a >= b, a > b); }

    static String floats(float a, float b) { return marks(a < b, a <= b, a == b, a != b, a >= b, a > b, !(a < b), !(a <= b), !(a >= b), !(a > b)); }

    static String doubles(double a, double b) { return marks(a < b, a <= b, a == b, a != b, a >= b, a > b, !(a < b), !(a <= b), !(a >= b), !(a > b)); }

    static String marks(boolean... results) {
        StringBuilder marks = new StringBuilder();
        for (boolean result : results) marks.append(result ? 'T' : '.');
        return marks.toString();
    }

    public static void main(String[] args) throws Throwable {
        double[] values = {Double.NEGATIVE_INFINITY, -0x1p32, -1, -0d, 0, 1, 0x1p31, Double.POSITIVE_INFINITY, Double.NaN};
        for (double a : values) {
            for (double b : values) show("pair", a, b, ints((int) a, (int) b), longs((long) a, (long) b), floats((float) a, (float) b), doubles(a, b));
        }
        Object[] objects = {null, "a", new String("a")};
        for (Object a : objects) for (Object b : objects) show("references", marks(a == b, a != b, a == null, a != null));
    }
}
