import static support.Show.*;

/** Constants are folded into operands, on either side, and may select cheaper instructions. */
public class ConstantOperands {
    static void ints(int x) {
        show("add", x + 1, 1 + x, x - 1, 1 - x, x + 32768, x - Integer.MIN_VALUE, 0 - x);
        show("multiply", x * 0, x * -1, x * 8, 31 * x, x * Integer.MIN_VALUE);
        show("divide", x / 1, x / -1, x / 2, x / -4, x / 7, x / 1024, x / Integer.MIN_VALUE, x == 0 ? 0 : Integer.MIN_VALUE / x);
        show("remainder", x % 1, x % -1, x % 2, x % -4, x % 10, x % Integer.MIN_VALUE, x == 0 ? 0 : 100 % x);
        show("shift", x << 0, x << 32, x << -1, x >> 33, x >>> 32, x >>> 31, 1 << x, -8 >> x, -8 >>> x);
        show("compare", x < 5, 5 < x, x >= -1, -1 >= x, 0 > x, x == Integer.MIN_VALUE, Integer.MAX_VALUE <= x);
    }

    static void longs(long x) {
        show("add", x + 1, 1 - x, x + 0x80000000L, x - 0x7fffffffffL, x - Long.MIN_VALUE, x & 0xffffffffL, x | -2L, x ^ 1L << 40);
        show("divide", x / -1, x % -1, x / 2, x % 8, x / 1_000_000_007L, x % (1L << 32), x / Long.MIN_VALUE);
        show("shift", x << 64, x << 32, x >> 63, x >>> 65, 1L << x, -1L >>> x);
        show("compare", x < 5, 5 < x, x > 0xffffffffL, x == -1, 0 >= x, x != Long.MIN_VALUE);
    }

    public static void main(String[] args) throws Throwable {
        for (int x : new int[] {0, 1, -1, 5, -7, 1023, -1025, Integer.MAX_VALUE, Integer.MIN_VALUE}) ints(x);
        for (long x : new long[] {0, -1, 5, -9, 1L << 32, -(1L << 32) - 1, Long.MAX_VALUE, Long.MIN_VALUE}) longs(x);
        for (double x : new double[] {-0d, 0.1, 7, Double.NaN}) show("double", x / 3, 3 / x, x / 2, 1 - x, x % 2, 2 % x, x < 1, 1 <= x, (float) x / 3f);
    }
}
