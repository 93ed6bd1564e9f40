import static support.Show.*;

import java.util.concurrent.*;
import java.util.concurrent.locks.*;

/** Only lower bounds on time, which hold however busy the machine is. */
public class Sleeping {
    static boolean takesAtLeast(long millis, Action action) throws Throwable {
        long started = System.nanoTime();
        action.run();
        return System.nanoTime() - started >= millis * 1_000_000;
    }

    public static void main(String[] args) throws Throwable {
        Object lock = new Object();
        for (int millis : new int[] {1, 2, 15}) {
            show("never early", takesAtLeast(millis, () -> Thread.sleep(millis)), takesAtLeast(millis, () -> { synchronized (lock) { lock.wait(millis); } }),
                takesAtLeast(millis, () -> new CountDownLatch(1).await(millis, TimeUnit.MILLISECONDS)));
        }
        LockSupport.unpark(Thread.currentThread());
        show("a permit does not cut a sleep short", takesAtLeast(10, () -> Thread.sleep(10)));
        attempt("negative", () -> Thread.sleep(-1));
        long before = System.nanoTime(), wall = System.currentTimeMillis();
        while (System.nanoTime() - before < 3_000_000 || System.currentTimeMillis() == wall) {}
        show("clocks advance while Java spins", wall > 1_600_000_000_000L, java.time.Instant.now().toEpochMilli() >= wall);
    }
}
