import static support.Show.*;

import java.util.*;

public class MutualExclusion {
    static long total;
    static int inside, overlaps;

    static void critical(int i) {
        if (++inside != 1) overlaps++;
        long seen = total;
        if (i % 500 == 0) Thread.yield();
        total = seen + 1;
        inside--;
    }

    static synchronized void byMethod(int i) { critical(i); }

    public static void main(String[] args) throws Throwable {
        List<Thread> threads = new ArrayList<>();
        for (int t = 0; t < 6; t++) {
            boolean useMethod = t % 2 == 0;
            threads.add(start("worker", () -> {
                for (int i = 0; i < 20_000; i++) {
                    if (useMethod) byMethod(i);
                    else synchronized (MutualExclusion.class) { byMethod(i); }
                }
            }));
        }
        for (Thread thread : threads) thread.join();
        show("total and overlaps", total, overlaps);
    }
}
