// flags: -Xmx16m

import static support.Show.*;

import java.util.*;
import java.util.concurrent.atomic.*;

public class OutOfMemoryInThreads {
    static volatile boolean allStarted;

    public static void main(String[] args) throws Throwable {
        AtomicInteger caught = new AtomicInteger();
        Thread[] threads = new Thread[4];
        Runnable hog = () -> {
            while (!allStarted) Thread.yield();
            for (int round = 0; round < 3; round++) {
                try {
                    for (Object[] chain = null; ; ) chain = new Object[] {chain, new long[500]};
                } catch (OutOfMemoryError e) {
                    caught.incrementAndGet();
                }
            }
        };
        Arrays.setAll(threads, i -> new Thread(hog));
        for (Thread thread : threads) thread.start();
        allStarted = true;
        for (Thread thread : threads) thread.join();
        show("caught", caught);
    }
}
