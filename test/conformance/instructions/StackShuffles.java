import static support.Show.*;

/** Assignments used as values make javac emit every form of dup and pop. */
public class StackShuffles {
    static long staticLong;
    int narrow;
    long wide;

    static long wideResult() { return ++staticLong; }

    public static void main(String[] args) throws Throwable {
        StackShuffles holder = new StackShuffles();
        int[] ints = {1, 2, 3};
        long[] longs = {1L << 40, 2};
        double[] doubles = {0.5};
        int a, b;
        long c, d;
        show("dup", a = b = 7, a, b);
        show("dup2", c = d = 1L << 33, c, d, staticLong++, staticLong += 5);
        show("dup_x1", holder.narrow = 4, holder.narrow++, ++holder.narrow, holder.narrow *= 3);
        show("dup2_x1", holder.wide = -1L << 35, holder.wide--, holder.wide >>= 2);
        show("dup_x2", ints[0] = 9, ints[1]++, ints[2] += ints[1]--, ints);
        show("dup2_x2", longs[0]++, longs[1] = longs[0] *= 3, doubles[0]--, doubles[0] /= 4, longs);
        wideResult();
        holder.hashCode();
        show("pop2", staticLong);
    }
}
