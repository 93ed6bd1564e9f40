import static support.Show.*;

public class FloatArithmetic {
    static final float[] EDGES = {
        0f, -0f, 1f, -1.5f, 0.1f, 3f, 16777216f, 1e-20f, Float.MIN_VALUE, Float.MIN_NORMAL, Float.MAX_VALUE,
        Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.NaN
    };

    static int bits(float value) { return Float.floatToIntBits(value); }

    public static void main(String[] args) throws Throwable {
        for (float a : EDGES) {
            show("negate", a, -a, 0f - a, a + 0f, a * 1f, a * 0f);
            for (float b : EDGES) show("pair", bits(a), bits(b), bits(a + b), bits(a - b), bits(a * b), bits(a / b), bits(a % b), bits(a * b + a));
        }
    }
}
