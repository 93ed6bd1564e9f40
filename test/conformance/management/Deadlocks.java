import static support.Show.*;

import java.lang.management.*;
import java.util.*;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.*;

/** The thread bean finds cycles through monitors and locks, and says who waits for whom. */
public class Deadlocks {
    static final ThreadMXBean BEAN = ManagementFactory.getThreadMXBean();
    static final CountDownLatch READY = new CountDownLatch(4);

    public static void main(String[] args) throws Throwable {
        show("before", BEAN.findDeadlockedThreads(), BEAN.findMonitorDeadlockedThreads());
        Object first = new StringBuilder(), second = new int[0], third = new BitSet();
        Lock lock = new ReentrantLock();
        Thread[] threads = {
            daemon("a", () -> { synchronized (first) { meet(); synchronized (second) {} } }),
            daemon("b", () -> { synchronized (second) { meet(); synchronized (first) {} } }),
            daemon("c", () -> { lock.lock(); meet(); synchronized (third) {} }),
            daemon("d", () -> { synchronized (third) { meet(); lock.lock(); } }),
        };
        while (BEAN.findDeadlockedThreads() == null || BEAN.findDeadlockedThreads().length < 4) Thread.sleep(5);
        show("monitors only", names(BEAN.findMonitorDeadlockedThreads()));
        show("all", names(BEAN.findDeadlockedThreads()));
        for (ThreadInfo info : BEAN.getThreadInfo(Arrays.stream(threads).mapToLong(Thread::getId).toArray(), true, true)) {
            show(info.getThreadName(), info.getThreadState(), info.getLockInfo().getClassName(), info.getLockOwnerName(), info.getStackTrace()[0].getMethodName(),
                    Arrays.stream(info.getLockedMonitors()).map(LockInfo::getClassName).toList(), Arrays.stream(info.getLockedSynchronizers()).map(LockInfo::getClassName).toList());
        }
        show("counted", BEAN.getThreadInfo(threads[0].getId()).getBlockedCount() > 0, BEAN.getThreadInfo(threads[3].getId()).getWaitedCount() > 0);
        show("depth", BEAN.getThreadInfo(threads[3].getId(), 2).getStackTrace().length, BEAN.getThreadInfo(threads[3].getId()).getStackTrace().length);
        show("dump", Arrays.stream(BEAN.dumpAllThreads(false, false)).anyMatch(info -> info.getThreadName().equals("main")));
    }

    static List<String> names(long[] ids) {
        return Arrays.stream(BEAN.getThreadInfo(ids)).map(ThreadInfo::getThreadName).sorted().toList();
    }

    static void meet() {
        READY.countDown();
        while (READY.getCount() > 0) Thread.yield();
    }

    static Thread daemon(String name, Runnable body) {
        Thread thread = new Thread(body, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
