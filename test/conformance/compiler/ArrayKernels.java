import java.util.Arrays;
import java.util.function.Supplier;

/** The array operations that have their own generated code, at every size around its boundaries. */
public class ArrayKernels {
    static String outcome(Supplier<Object> action) {
        try {
            return Arrays.deepToString(new Object[] {action.get()});
        } catch (RuntimeException e) {
            return e.toString();
        }
    }

    static int fills(int length, int from, int to) {
        byte[] b = new byte[length];
        char[] c = new char[length];
        int[] i = new int[length];
        long[] l = new long[length];
        double[] d = new double[length];
        boolean[] z = new boolean[length];
        Arrays.fill(b, (byte) 1);
        Arrays.fill(b, from, to, (byte) -2);
        Arrays.fill(c, from, to, '\uf00d');
        Arrays.fill(i, from, to, -0x12345678);
        Arrays.fill(l, from, to, 0x123456789abcdefL);
        Arrays.fill(d, -0.0);
        Arrays.fill(z, from, to, true);
        return Arrays.deepHashCode(new Object[] {b, c, i, l, d, z});
    }

    static int copies(int length, int from, int to) {
        byte[] bytes = new byte[length + 8];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (i * 7);
        byte[] before = bytes.clone();
        System.arraycopy(bytes, from, bytes, to, length);
        return 31 * Arrays.hashCode(bytes) + Arrays.mismatch(before, bytes);
    }

    public static void main(String[] args) {
        int hash = 0;
        for (int length = 0; length < 1100; length += length < 80 ? 1 : 51) {
            for (int edge = 0; edge < 4; edge++) {
                hash = 31 * hash + fills(length + 2 * edge, edge, edge + length) + copies(length, edge, 2);
            }
        }
        System.out.println(hash);
        for (int[] range : new int[][] {{-1, 2}, {3, 2}, {0, 5}, {4, 4}}) {
            System.out.println(outcome(() -> fills(4, range[0], range[1])));
        }
        for (int[] size : new int[][] {{0, 0}, {0, -1}, {-1, 0}, {2, 0}, {2, 3}, {3, 1}}) {
            System.out.println(outcome(() -> new long[size[0]][size[1]]) + outcome(() -> new String[size[0]][size[1]][]));
        }
        byte[][] wide = new byte[3][70_000];
        wide[1][69_999] = 1;
        System.out.println(Arrays.deepHashCode(wide));
    }
}
