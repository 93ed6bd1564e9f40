import static support.Show.*;

/** The functions of Math whose results are specified to the bit. */
public class ExactMath {
    public static void main(String[] args) throws Throwable {
        double[] values = {0, -0d, 0.5, -0.5, 1.5, 2.5, -2.5, 0.49999999999999994, 0x1p52 + 1, 1e300, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.NaN};
        for (double d : values) {
            float f = (float) d;
            show("double", Math.sqrt(d), Math.floor(d), Math.ceil(d), Math.rint(d), Math.round(d), Math.abs(d), Math.signum(d), Math.ulp(d), Math.nextUp(d), Math.getExponent(d), Math.scalb(d, -1070));
            show("float", Math.round(f), Math.abs(f), Math.min(f, 0f), Math.max(f, -0f), Math.copySign(2f, f == f ? f : 1), Math.fma(f, f, -0.25f));
            show("pairs", Math.min(d, 0), Math.max(-0d, d), Math.IEEEremainder(d, 2), Math.fma(d, 0.1, -d / 10), Math.pow(d, 2), Math.pow(d, 0), Math.pow(1, d), Double.compare(d, 0));
        }
    }
}
