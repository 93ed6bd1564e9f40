import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;

public class Daemons {
    public static void main(String[] args) throws Throwable {
        CountDownLatch started = new CountDownLatch(1);
        Thread daemon = new Thread(() -> {
            try {
                show("inherited", new Thread().isDaemon());
                started.countDown();
                Thread.sleep(Long.MAX_VALUE);
            } catch (InterruptedException e) {
                show("interrupted", "must not happen");
            } finally {
                show("finally", "must not run");
            }
        });
        daemon.setDaemon(true);
        daemon.start();
        new Timer(true).schedule(new TimerTask() { public void run() {} }, 1, 1);
        started.await();
        show("main ends", "and so does the VM");
    }
}
