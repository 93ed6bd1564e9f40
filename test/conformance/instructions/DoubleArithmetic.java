import static support.Show.*;

public class DoubleArithmetic {
    static final double[] EDGES = {
        0d, -0d, 1d, -1.5, 0.1, 3d, 0x1p53, 1e-200, 1e300, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE,
        Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
    };

    static long bits(double value) { return Double.doubleToLongBits(value); }

    public static void main(String[] args) throws Throwable {
        for (double a : EDGES) {
            show("negate", a, -a, 0d - a, a + 0d, a * 1d, a * 0d);
            for (double b : EDGES) show("pair", bits(a), bits(b), bits(a + b), bits(a - b), bits(a * b), bits(a / b), bits(a % b), bits(a * b + a));
        }
    }
}
