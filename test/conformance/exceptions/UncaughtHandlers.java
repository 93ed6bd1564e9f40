// compare: stderr

import static support.Show.*;

public class UncaughtHandlers {
    static void run(Thread thread) throws InterruptedException {
        thread.start();
        thread.join();
    }

    public static void main(String[] args) throws Throwable {
        Runnable failing = () -> { throw new IllegalStateException("failed"); };
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> show("default", thread.getName(), thrown, thread.isAlive()));
        run(new Thread(failing, "plain"));
        Thread own = new Thread(failing, "own");
        own.setUncaughtExceptionHandler((thread, thrown) -> show("own", thread == Thread.currentThread()));
        run(own);
        run(new Thread(new ThreadGroup("group") {
            public void uncaughtException(Thread thread, Throwable thrown) { show("group", thread.getName()); }
        }, failing, "grouped"));
        Thread broken = new Thread(failing, "broken");
        broken.setUncaughtExceptionHandler((thread, thrown) -> { throw new UnsupportedOperationException("in the handler"); });
        run(broken);
        failing.run();
    }
}
