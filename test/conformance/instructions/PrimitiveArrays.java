import static support.Show.*;

public class PrimitiveArrays {
    public static void main(String[] args) throws Throwable {
        for (int length : new int[] {0, 1, 3, 9}) {
            boolean[] booleans = new boolean[length];
            byte[] bytes = new byte[length];
            char[] chars = new char[length];
            short[] shorts = new short[length];
            int[] ints = new int[length];
            long[] longs = new long[length];
            float[] floats = new float[length];
            double[] doubles = new double[length];
            for (int i = 0; i < length; i += 2) {
                long value = -0x123456789abL * (i + 1);
                booleans[i] = true;
                bytes[i] = (byte) value;
                chars[i] = (char) (0xfff0 + i);
                shorts[i] = (short) value;
                ints[i] = (int) value;
                longs[i] = value;
                floats[i] = value;
                doubles[i] = value;
            }
            show("arrays", booleans, bytes, shorts, ints, longs, floats, doubles);
            for (int i = 0; i < length; i++) show("extension", bytes[i] + 0, chars[i] + 0, shorts[i] + 0, ints[i] + 0L);
        }
        int[] large = new int[3_000_000];
        large[large.length - 1] = 5;
        show("large", large.length, large[0], large[1_500_000], large[2_999_999]);
    }
}
