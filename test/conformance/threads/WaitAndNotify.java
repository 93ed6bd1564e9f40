import static support.Show.*;

import java.util.concurrent.*;

public class WaitAndNotify {
    static final class Slot {
        private Integer item;

        synchronized void put(int value) throws InterruptedException {
            while (item != null) wait();
            item = value;
            notifyAll();
        }

        synchronized int take() throws InterruptedException {
            synchronized (this) {
                while (item == null) wait();
            }
            int value = item;
            item = null;
            notifyAll();
            return value;
        }
    }

    public static void main(String[] args) throws Throwable {
        Slot slot = new Slot();
        for (int p = 0; p < 3; p++) start("producer", () -> { for (int i = 1; i <= 300; i++) slot.put(i); });
        long sum = 0;
        for (int i = 0; i < 900; i++) sum += slot.take();
        show("wait releases every level of a lock", sum);

        Object lock = new Object();
        Semaphore woken = new Semaphore(0);
        for (int i = 0; i < 3; i++) {
            String name = "waiter " + i;
            awaitState(start(name, () -> {
                synchronized (lock) { lock.wait(); }
                show("woke", name);
                woken.release();
            }), Thread.State.WAITING);
        }
        for (int i = 0; i < 3; i++) {
            synchronized (lock) { lock.notify(); }
            woken.acquire();
            show("and no other", woken.tryAcquire(10, TimeUnit.MILLISECONDS));
        }
    }
}
