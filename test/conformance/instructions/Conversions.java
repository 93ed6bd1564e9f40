import static support.Show.*;

public class Conversions {
    public static void main(String[] args) throws Throwable {
        for (int i : new int[] {0, -1, 127, 128, 255, 256, 32767, 32768, 65535, 65536, 16777217, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
            show("int", i, (byte) i, (int) (char) i, (short) i, (long) i, (float) i, (double) i);
        }
        // The fourth and fifth round wrongly if they pass through a double on the way to a float.
        for (long l : new long[] {-1, 1L << 31, (1L << 53) + 1, 0x4000004000000001L, 0x20000020000001L, Long.MAX_VALUE, Long.MIN_VALUE}) {
            show("long", l, (int) l, (byte) l, Float.floatToIntBits(l), Double.doubleToLongBits(l));
        }
        double[] doubles = {
            -0d, 0.999, -0.999, -1.5, 300.7, 2147483647.5, 2147483648d, -2147483649d, 0x1p63, -0x1p63, 1e19, 1e39, 1e-46, 0x1.000001p0,
            Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
        };
        for (double d : doubles) {
            float f = (float) d;
            show("double", d, (int) d, (long) d, (byte) d, (int) (char) d, f, (int) f, (long) f, (short) f, (double) f);
        }
    }
}
