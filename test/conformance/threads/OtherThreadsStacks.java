import static support.Show.*;

import java.util.*;

public class OtherThreadsStacks {
    static volatile boolean spinning, stop;

    static void spin() {
        spinning = true;
        while (!stop) {}
    }

    public static void main(String[] args) throws Throwable {
        Object lock = new Object();
        ThreadGroup group = new ThreadGroup("watched");
        Thread waiter = new Thread(group, () -> attempt("waiter", () -> { synchronized (lock) { lock.wait(); } }), "waiter");
        Thread spinner = new Thread(group, OtherThreadsStacks::spin, "spinner");
        waiter.start();
        spinner.start();
        awaitState(waiter, Thread.State.WAITING);
        while (!spinning) Thread.yield();
        show("waiting", Arrays.stream(waiter.getStackTrace()).map(frame -> frame.getMethodName() + ":" + frame.getLineNumber()).toList());
        show("running", spinner.getStackTrace()[0].getMethodName(), group.activeCount());
        Map<Thread, StackTraceElement[]> all = Thread.getAllStackTraces();
        show("all", all.get(waiter).length, all.get(Thread.currentThread())[0].getMethodName(), all.containsKey(spinner));
        stop = true;
        spinner.join();
        group.interrupt();
        waiter.join();
        show("gone", Thread.getAllStackTraces().containsKey(waiter), group.activeCount());
    }
}
