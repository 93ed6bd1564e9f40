import static support.Show.*;

/** Moving a floating-point value must not change its bits, whichever way it travels. */
public class NaNBits {
    static float staticFloat;
    double field;

    static float pass(float value) { return value; }

    static double pass(double value) { return value; }

    public static void main(String[] args) throws Throwable {
        for (int bits : new int[] {0x7fc00000, 0x7fc12345, 0xffc00001, 0x80000000, 1}) {
            float[] array = {Float.intBitsToFloat(bits)};
            staticFloat = pass(array.clone()[0]);
            show("float", Float.floatToRawIntBits(staticFloat), Float.floatToIntBits(staticFloat), Float.floatToRawIntBits(-staticFloat));
        }
        for (long bits : new long[] {0x7ff8000000000000L, 0x7ff8000012345678L, 0xfff8000000000001L, Long.MIN_VALUE, 1}) {
            NaNBits holder = new NaNBits();
            holder.field = pass(Double.valueOf(Double.longBitsToDouble(bits)));
            show("double", Double.doubleToRawLongBits(holder.field), Double.doubleToLongBits(holder.field), Double.hashCode(holder.field));
        }
        show("constants", Float.floatToRawIntBits(Float.NaN), Double.doubleToRawLongBits(Double.NaN));
    }
}
