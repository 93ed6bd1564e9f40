import static support.Show.*;

import java.util.concurrent.*;

public class ShutdownHooks {
    public static void main(String[] args) throws Throwable {
        Runtime runtime = Runtime.getRuntime();
        Thread removed = new Thread(() -> show("removed", "must not run"));
        CountDownLatch first = new CountDownLatch(1);
        runtime.addShutdownHook(removed);
        attempt("added twice", () -> runtime.addShutdownHook(removed));
        show("removal", runtime.removeShutdownHook(removed), runtime.removeShutdownHook(removed));
        runtime.addShutdownHook(new Thread(() -> {
            attempt("hooks run together", () -> first.await());
            attempt("too late", () -> runtime.addShutdownHook(removed));
        }));
        runtime.addShutdownHook(new Thread(() -> {
            attempt("a hook may block", () -> Thread.sleep(10));
            first.countDown();
        }));
        Thread main = Thread.currentThread();
        start("last", () -> {
            main.join();
            show("hooks wait for", "the last thread");
        });
    }
}
