import static support.Show.*;

import java.util.concurrent.locks.*;

public class Parking {
    static volatile boolean released;

    public static void main(String[] args) throws Throwable {
        Thread main = Thread.currentThread();
        LockSupport.unpark(main);
        LockSupport.park();
        show("a permit given early", "is kept");
        LockSupport.parkNanos(-1);
        LockSupport.parkUntil(0);
        LockSupport.parkNanos(1_000_000);
        LockSupport.parkUntil(System.currentTimeMillis() + 3);
        LockSupport.unpark(new Thread());
        Thread parked = start("parked", () -> { while (!released) LockSupport.parkNanos("blocker", Long.MAX_VALUE); });
        awaitState(parked, Thread.State.TIMED_WAITING);
        show("blocker", LockSupport.getBlocker(parked));
        released = true;
        LockSupport.unpark(parked);
        parked.join();
        LockSupport.unpark(parked);
        show("after", LockSupport.getBlocker(parked));
    }
}
