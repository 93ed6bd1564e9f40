import static support.Show.*;

import java.util.*;

/** StrictMath is specified to the bit. Math may differ from it in the last place, and does between processors. */
public class Transcendentals {
    public static void main(String[] args) throws Throwable {
        double[] values = {0, -0d, 1e-300, 1e-9, 0.1, 0.5, -0.75, 1, Math.PI / 2, Math.PI, 10, 100.5, 709.9, -745.2, 1e9, 1e22, 1e300, Double.POSITIVE_INFINITY, Double.NaN};
        for (double x : values) {
            show("circular", StrictMath.sin(x), StrictMath.cos(x), StrictMath.tan(x), StrictMath.asin(x), StrictMath.acos(x), StrictMath.atan(x), StrictMath.atan2(x, -2));
            show("exponential", StrictMath.exp(x), StrictMath.expm1(x), StrictMath.log(x), StrictMath.log10(x), StrictMath.log1p(x), StrictMath.pow(x, 1.7), StrictMath.pow(-2, x));
            show("others", StrictMath.sinh(x), StrictMath.cosh(x), StrictMath.tanh(x), StrictMath.cbrt(x), StrictMath.hypot(x, 3));
            show("Math", (float) Math.sin(x), (float) Math.cos(x), (float) Math.tan(x), (float) Math.exp(x), (float) Math.log(x), (float) Math.log10(x), (float) Math.pow(x, 0.3));
        }
        Random random = new Random(3);
        long[] digests = new long[14];
        for (int i = 0; i < 3000; i++) {
            double x = random.nextDouble() * Math.scalb(1d, random.nextInt(12) - 6);
            double[] results = {
                StrictMath.sin(x), StrictMath.cos(x), StrictMath.tan(x), StrictMath.log(x), StrictMath.log10(x), StrictMath.atan(x), StrictMath.sinh(x), StrictMath.acos(x % 1),
                StrictMath.asin(x % 1), StrictMath.cosh(x), StrictMath.tanh(x), StrictMath.expm1(-x), StrictMath.log1p(x), StrictMath.atan2(Math.scalb(x, i % 140 - 70), i % 3 - 1)
            };
            for (int f = 0; f < results.length; f++) digests[f] = digests[f] * 31 + Double.doubleToLongBits(results[f]);
        }
        show("random arguments", digests);
        show("exact powers", Math.pow(10, 15), Math.pow(2, -1074), Math.pow(-3, 5), Math.pow(10, 22), Math.log10(1000), Math.exp(0));
    }
}
