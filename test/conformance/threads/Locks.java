import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;

public class Locks {
    static int guarded;

    public static void main(String[] args) throws Throwable {
        ReentrantLock lock = new ReentrantLock(true);
        Condition changed = lock.newCondition();
        List<Thread> threads = new ArrayList<>();
        for (int t = 0; t < 3; t++) {
            int mine = t;
            threads.add(start("turn-taker", () -> {
                for (int i = 0; i < 100; i++) {
                    lock.lock();
                    while (guarded % 3 != mine) changed.await();
                    guarded++;
                    changed.signalAll();
                    lock.unlock();
                }
            }));
        }
        for (Thread thread : threads) thread.join();
        attempt("unlock without the lock", () -> lock.unlock());
        ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock();
        readWrite.readLock().lock();
        start("other", () -> show("beside a reader", readWrite.readLock().tryLock(), readWrite.writeLock().tryLock(3, TimeUnit.MILLISECONDS))).join();
        StampedLock stamped = new StampedLock();
        long stamp = stamped.tryOptimisticRead();
        stamped.unlockWrite(stamped.writeLock());
        show("results", guarded, readWrite.getReadLockCount(), stamped.validate(stamp));
    }
}
