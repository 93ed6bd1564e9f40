// args: 500

import static support.Show.*;

import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

public class ManyThreads {
    public static void main(String[] args) throws Throwable {
        int count = Integer.parseInt(args[0]);
        CountDownLatch ready = new CountDownLatch(count), go = new CountDownLatch(1);
        AtomicLong sum = new AtomicLong();
        Thread[] threads = new Thread[count];
        for (int i = 0; i < count; i++) {
            int id = i;
            threads[i] = start("worker", () -> {
                long[] own = {id};
                ready.countDown();
                go.await();
                sum.addAndGet(own[0]);
            });
        }
        ready.await();
        System.gc();
        show("all alive at once", Thread.activeCount());
        go.countDown();
        for (Thread thread : threads) thread.join();
        show("sum", sum);
    }
}
