import static support.Show.*;

import java.util.concurrent.*;
import java.util.concurrent.locks.*;

public class Interrupts {
    static void interruptDuring(String label, Thread.State state, Action blocking) throws InterruptedException {
        Thread thread = start(label, () -> {
            attempt(label, blocking);
            show("still interrupted", Thread.currentThread().isInterrupted());
        });
        awaitState(thread, state);
        thread.interrupt();
        thread.join();
        Thread.currentThread().interrupt();
        attempt(label + ", interrupted beforehand", blocking);
        show("flag", Thread.interrupted(), Thread.interrupted());
    }

    public static void main(String[] args) throws Throwable {
        Object lock = new Object();
        Thread main = Thread.currentThread();
        interruptDuring("sleep", Thread.State.TIMED_WAITING, () -> Thread.sleep(100_000));
        interruptDuring("wait", Thread.State.WAITING, () -> { synchronized (lock) { lock.wait(); } });
        interruptDuring("join", Thread.State.WAITING, () -> main.join());
        interruptDuring("park", Thread.State.WAITING, () -> { while (!Thread.currentThread().isInterrupted()) LockSupport.park(); });
        interruptDuring("queue", Thread.State.WAITING, () -> new LinkedBlockingQueue<>().take());
        main.interrupt();
        attempt("sleep of no time", () -> Thread.sleep(0));
        Thread blocked;
        synchronized (lock) {
            blocked = start("blocked", () -> { synchronized (lock) { show("entered", Thread.interrupted()); } });
            awaitState(blocked, Thread.State.BLOCKED);
            blocked.interrupt();
            Thread.sleep(10);
            show("entering a monitor is not interruptible", blocked.getState(), blocked.isInterrupted());
        }
    }
}
