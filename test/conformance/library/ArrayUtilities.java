import static support.Show.*;

import java.util.*;

/** Lengths and offsets on both sides of every word size, where vectorised kernels go wrong. */
public class ArrayUtilities {
    public static void main(String[] args) throws Throwable {
        long digest = 0;
        for (int length = 0; length < 40; length++) {
            for (int at = 0; at < length; at++) {
                byte[] bytes = new byte[length], otherBytes = new byte[length];
                char[] chars = new char[length], otherChars = new char[length];
                long[] longs = new long[length], otherLongs = new long[length];
                Arrays.fill(otherBytes, at, length, (byte) -3);
                Arrays.fill(otherChars, at, at + 1, '\uff00');
                otherLongs[at] = Long.MIN_VALUE;
                int[] results = {
                    Arrays.mismatch(bytes, otherBytes), Arrays.compare(bytes, otherBytes), Arrays.compareUnsigned(bytes, otherBytes), Arrays.hashCode(otherBytes),
                    Arrays.mismatch(chars, 1, length, otherChars, 1, length), Arrays.equals(chars, otherChars) ? 1 : 0, Arrays.mismatch(longs, otherLongs),
                    Arrays.equals(bytes, 0, at, otherBytes, 0, at) ? 1 : 0, Arrays.hashCode(Arrays.copyOfRange(otherChars, at, length + 3))
                };
                digest = digest * 31 + Arrays.hashCode(results);
            }
            show("length", length, digest);
        }
        double[] doubles = {Double.NaN, 0, -0d, 3, Double.NEGATIVE_INFINITY};
        Arrays.sort(doubles);
        show("floating", doubles, Arrays.binarySearch(doubles, 0d), Arrays.equals(new float[] {Float.NaN}, new float[] {Float.intBitsToFloat(0x7fc00001)}));
        int[] ints = new Random(2).ints(5000).toArray();
        Arrays.sort(ints);
        show("sorted", Arrays.hashCode(ints), Arrays.copyOf(new Object[] {"a"}, 2, String[].class));
        attempt("copyOf checks types", () -> Arrays.copyOf(new Object[] {1}, 1, String[].class));
        attempt("fill checks types", () -> Arrays.fill(new String[1], 1));
        attempt("range", () -> Arrays.copyOfRange(ints, 3, 2));
    }
}
