import static support.Show.*;

public class IntArithmetic {
    static final int[] EDGES = {0, 1, -1, 2, 7, -7, 31, 32, 33, 255, -32768, 65536, Integer.MAX_VALUE, Integer.MIN_VALUE};

    public static void main(String[] args) throws Throwable {
        for (int a : EDGES) {
            show("negate", a, -a, ~a);
            for (int b : EDGES) {
                show("pair", a, b, a + b, a - b, a * b, a & b, a | b, a ^ b, a << b, a >> b, a >>> b);
                if (b != 0) show("divide", a / b, a % b);
            }
        }
    }
}
