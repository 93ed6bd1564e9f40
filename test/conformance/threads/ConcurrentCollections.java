import static support.Show.*;

import java.util.concurrent.*;

public class ConcurrentCollections {
    public static void main(String[] args) throws Throwable {
        ConcurrentHashMap<Integer, Integer> counts = new ConcurrentHashMap<>();
        ConcurrentSkipListSet<Integer> sorted = new ConcurrentSkipListSet<>();
        ConcurrentLinkedDeque<Integer> deque = new ConcurrentLinkedDeque<>();
        CopyOnWriteArrayList<Integer> copies = new CopyOnWriteArrayList<>();
        BlockingQueue<Integer> finished = new LinkedTransferQueue<>();
        for (int t = 0; t < 4; t++) {
            int id = t;
            start("writer", () -> {
                for (int i = 0; i < 2000; i++) {
                    counts.merge(i % 700, 1, Integer::sum);
                    sorted.add(i * 4 + id);
                    deque.addFirst(i);
                    if (i % 2 == 0) deque.removeLast();
                    if (i % 100 == 0) {
                        copies.addIfAbsent(i);
                        Thread.yield();
                    }
                }
                finished.put(id);
            });
        }
        show("finished", finished.take() + finished.take() + finished.take() + finished.take());
        show("contents", counts.hashCode(), counts.reduceValues(1, Integer::sum), sorted.size(), sorted.ceiling(4001), deque.size(), copies.size());
    }
}
