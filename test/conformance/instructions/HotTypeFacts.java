import static support.Show.*;

/** What a compiler may conclude about types and nulls in hot code, and the cases where it must not. */
public class HotTypeFacts {
    interface Sized { int size(); }
    static class Small implements Sized { public int size() { return 1; } }
    static class Large extends Small { public int size() { return 100; } }
    static final class Other implements Sized { public int size() { return 10_000; } }

    static int staleTest(Object first, Object second, int rounds) {
        boolean wasSmall = first instanceof Small;
        int total = 0;
        for (Object value = first; rounds-- > 0; value = second) if (wasSmall) total += ((Small) value).size();
        return total;
    }

    static int merged(boolean flag, Small given) {
        Small value = flag ? new Large() : given;
        return value == null ? -1 : value.size() + (value instanceof Large ? 1 : 0);
    }

    static int store(Object[] array, Object value) {
        array[0] = value;
        return array instanceof Sized[] sized ? sized[0].size() : 0;
    }

    static int aliased(int[] a, int[] b, Small[] cells) {
        int before = a[0];
        b[0]++;
        Small cell = cells[0];
        cells[0] = null;
        return a[0] - before + cell.size();
    }

    static int shrinking(int[] array, int[] next) {
        int total = 0;
        for (int i = 0, length = array.length; i < length; i++, array = next) total += array[i];
        return total;
    }

    static int stepping(int[] array, int from, int to, int step) {
        int total = 0;
        for (int i = from; i <= to; i += step) total += array[i & ~(1 << 30)];
        return total;
    }

    public static void main(String[] args) throws Throwable {
        Small small = new Small();
        int[] four = {1, 2, 3, 4};
        long total = 0;
        for (int i = 0; i < 60_000; i++) {
            total += staleTest(small, small, 3) + merged(i % 2 == 0, small) + store(new Small[1], small) + aliased(new int[1], new int[1], new Small[] {small})
                + shrinking(four, four) + stepping(four, 0, 3, 1);
        }
        show("warm", total);
        attempt("the tested value is replaced", () -> staleTest(small, new Other(), 3));
        attempt("merged with null", () -> merged(false, null) + merged(false, new Large()));
        attempt("narrower array", () -> store(new Large[1], small));
        attempt("wider array", () -> store(new Object[1], small) + store(new Sized[1], new Other()));
        attempt("stored null", () -> store(new Small[1], null));
        attempt("aliases", () -> aliased(four, four, new Small[] {new Large()}));
        attempt("the array changes in the loop", () -> shrinking(four, new int[2]));
        attempt("starts below zero", () -> stepping(four, -1, 3, 1));
        attempt("ends past the end", () -> stepping(four, 0, 4, 1));
        attempt("the counter wraps", () -> stepping(four, 1 << 30, Integer.MAX_VALUE, 1 << 30));
    }
}
