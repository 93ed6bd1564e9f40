/** Pancake flips of every permutation: small int arrays and tight loops. */
public class Fannkuch {
    static int flips(int[] order, int[] work) {
        for (int i = 0; i < order.length; i++) work[i] = order[i];
        int count = 0;
        for (int top; (top = work[0]) != 0; count++) {
            for (int low = 0, high = top; low < high; low++, high--) {
                int held = work[low];
                work[low] = work[high];
                work[high] = held;
            }
        }
        return count;
    }

    public static long run() {
        int size = 9;
        int[] order = new int[size], work = new int[size], counters = new int[size];
        for (int i = 0; i < size; i++) order[i] = i;
        long total = 0;
        for (int level = 1; level < size; ) {
            if (counters[level] < level) {
                int other = level % 2 == 0 ? 0 : counters[level];
                int held = order[other];
                order[other] = order[level];
                order[level] = held;
                total += flips(order, work);
                counters[level]++;
                level = 1;
            } else {
                counters[level++] = 0;
            }
        }
        return total;
    }
}
