import static support.Show.*;

import java.util.*;
import java.util.function.*;

/** The natives of StrictMath, bit for bit, on random arguments of every magnitude. The argument is how many. */
public class StrictMathBits {
    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 1500;
        Map<String, DoubleBinaryOperator> functions = new LinkedHashMap<>();
        functions.put("sin", (x, y) -> StrictMath.sin(x));
        functions.put("cos", (x, y) -> StrictMath.cos(x));
        functions.put("tan", (x, y) -> StrictMath.tan(x));
        functions.put("asin", (x, y) -> StrictMath.asin(x));
        functions.put("acos", (x, y) -> StrictMath.acos(x));
        functions.put("atan", (x, y) -> StrictMath.atan(x));
        functions.put("sinh", (x, y) -> StrictMath.sinh(x));
        functions.put("cosh", (x, y) -> StrictMath.cosh(x));
        functions.put("tanh", (x, y) -> StrictMath.tanh(x));
        functions.put("log", (x, y) -> StrictMath.log(x));
        functions.put("log10", (x, y) -> StrictMath.log10(x));
        functions.put("log1p", (x, y) -> StrictMath.log1p(x));
        functions.put("expm1", (x, y) -> StrictMath.expm1(x));
        functions.put("atan2", StrictMath::atan2);
        functions.put("IEEEremainder", StrictMath::IEEEremainder);
        double[] edges = {0, 0.5, 1, 1.5, 2, 3, 10, 22, 1e3, 1e9, 1e15, 1e22, 709.9, 710.4758600739439, 710.5, Math.PI, Double.MIN_VALUE, 3 * Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN};
        functions.forEach((name, function) -> {
            Random random = new Random(7);
            long[] digests = new long[4];
            for (double x : edges) for (double y : edges) for (int signs = 0; signs < 4; signs++) add(digests, 0, function.applyAsDouble(signs < 2 ? x : -x, signs % 2 == 0 ? y : -y));
            for (int i = 0; i < count; i++) {
                add(digests, 1, function.applyAsDouble(Double.longBitsToDouble(random.nextLong()), Double.longBitsToDouble(random.nextLong())));
                add(digests, 2, function.applyAsDouble(Math.scalb(random.nextDouble() - 0.5, random.nextInt(16) - 4), random.nextDouble() * 4 - 2));
                add(digests, 3, function.applyAsDouble(Math.scalb(random.nextDouble() - 0.5, random.nextInt(140) - 70), random.nextInt(21) - 10));
            }
            show(name, digests);
        });
    }

    static void add(long[] digests, int index, double result) {
        digests[index] = Long.rotateLeft(digests[index], 7) * 31 + Double.doubleToLongBits(result);
    }
}
