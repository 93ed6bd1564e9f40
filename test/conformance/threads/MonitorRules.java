import static support.Show.*;

import java.util.*;

public class MonitorRules {
    synchronized void fail() { throw new IllegalStateException(String.valueOf(Thread.holdsLock(this))); }

    static int nest(Object[] locks, int at) {
        if (at == locks.length) return (int) Arrays.stream(locks).filter(Thread::holdsLock).count();
        synchronized (locks[at]) { return nest(locks, at + 1); }
    }

    public static void main(String[] args) throws Throwable {
        MonitorRules lock = new MonitorRules();
        attempt("wait without the lock", () -> lock.wait());
        attempt("notify without the lock", () -> lock.notify());
        attempt("notifyAll without the lock", () -> lock.notifyAll());
        attempt("holdsLock(null)", () -> Thread.holdsLock(null));
        attempt("an exception", () -> lock.fail());
        show("releases the lock", Thread.holdsLock(lock));
        synchronized (lock) {
            int hash = lock.hashCode();
            attempt("negative time", () -> lock.wait(-1));
            attempt("timed wait", () -> lock.wait(2, 500));
            start("other", () -> attempt("another thread's lock", () -> lock.notify())).join();
            System.gc();
            show("after a collection", Thread.holdsLock(lock), hash == lock.hashCode());
        }
        Object[] locks = new Object[1500];
        Arrays.setAll(locks, i -> i % 3 == 0 ? lock : new int[0]);
        show("many locks at once", nest(locks, 0), Arrays.stream(locks).anyMatch(Thread::holdsLock));
    }
}
