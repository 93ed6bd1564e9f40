import static support.Show.*;

public class LongArithmetic {
    static final long[] EDGES = {
        0, 1, -1, 7, -7, 63, 64, 65, 0xffffffffL, 1L << 31, 1L << 32, (1L << 53) + 1, Long.MAX_VALUE, Long.MIN_VALUE
    };

    public static void main(String[] args) throws Throwable {
        for (long a : EDGES) {
            show("negate", a, -a, ~a);
            for (long b : EDGES) {
                show("pair", a, b, a + b, a - b, a * b, a & b, a | b, a ^ b, a << b, a >> b, a >>> b);
                if (b != 0) show("divide", a / b, a % b);
            }
        }
    }
}
