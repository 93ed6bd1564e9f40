import static support.Show.*;

import java.util.stream.*;

public class ArrayCopy {
    public static void main(String[] args) throws Throwable {
        for (int[] move : new int[][] {{0, 2, 7}, {2, 0, 7}, {4, 4, 3}, {9, 0, 0}, {1, 0, 1}}) {
            Object[] arrays = {"abcdefghi".getBytes(), "abcdefghi".toCharArray(), IntStream.range(0, 9).toArray(), LongStream.range(0, 9).toArray(), "abcdefghi".split("")};
            for (Object array : arrays) System.arraycopy(array, move[0], array, move[1], move[2]);
            show("overlapping", arrays);
        }
        for (Object array : new Object[] {new int[5], new String[5]}) {
            for (int[] bad : new int[][] {{-1, 0, 1}, {0, -1, 1}, {0, 0, -1}, {3, 0, 3}, {0, 3, 3}, {6, 0, 0}, {1, 1, Integer.MAX_VALUE}}) {
                attempt("range", () -> System.arraycopy(array, bad[0], array, bad[1], bad[2]));
            }
        }
        Object[] kinds = {"text", new int[1], new long[1], new boolean[1], new Object[] {1}, new Integer[] {1}, new String[] {"s"}, new int[][] {{}}};
        for (Object from : kinds) for (Object to : kinds) if (from != to) attempt("kinds", () -> System.arraycopy(from, 0, to instanceof Object[] a ? a.clone() : to, 0, 1));
        String[] partly = new String[4];
        attempt("stops at the misfit", () -> System.arraycopy(new Object[] {"a", null, 3, "d"}, 0, partly, 0, 4));
        show("copied so far", (Object[]) partly);
    }
}
