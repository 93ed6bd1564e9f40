import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;

/** References in frames and on operand stacks move with their objects, and numbers that resemble them do not. */
public class FrameRoots {
    static int collect() {
        System.gc();
        return 1;
    }

    static String join(Object a, long gap, Object b, int n, Object c) { return Arrays.deepToString(new Object[] {a, gap, b, n, c}); }

    static int mixed(int depth) {
        int total = 0;
        if (depth % 2 == 0) {
            int[] reference = {depth};
            total += (depth == 0 ? collect() : mixed(depth - 1)) + reference[0];
        } else {
            int number = depth << 22;
            total += mixed(depth - 1) + (number >> 22);
        }
        return total;
    }

    public static void main(String[] args) throws Throwable {
        show("pending arguments", join(new int[] {1}, 0x1000000010000000L, new StringBuilder("b"), collect(), new int[] {collect()}));
        show("unconstructed", new StringBuilder(String.valueOf(collect())).append(collect()), mixed(500));
        Object inHandler = new int[] {7};
        try {
            collect();
            throw new IllegalStateException(String.valueOf(collect()));
        } catch (IllegalStateException e) {
            show("live only in the handler", collect(), inHandler, e.getMessage());
        }
        Semaphore resume = new Semaphore(0);
        Thread blocked = start("blocked", () -> show("another thread's frame", join(new int[] {2}, 3, new char[] {'c'}, resume.tryAcquire(1, TimeUnit.DAYS) ? 1 : 0, null)));
        awaitState(blocked, Thread.State.TIMED_WAITING);
        collect();
        resume.release();
    }
}
