import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicLong;

/** Two threads joined by a queue, with a concurrent map and an atomic counter. */
public class Pipeline {
    public static long run() throws InterruptedException {
        int items = 60_000;
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1024);
        ConcurrentHashMap<Integer, Integer> counts = new ConcurrentHashMap<>();
        AtomicLong total = new AtomicLong();
        Thread producer = new Thread(() -> {
            try {
                for (int i = 0; i < items; i++) queue.put(i * 31 % 4099);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        producer.start();
        for (int i = 0; i < items; i++) total.addAndGet(counts.merge(queue.take(), 1, Integer::sum));
        producer.join();
        return total.get() + counts.size();
    }
}
