import static support.Show.*;

import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

public class Synchronizers {
    public static void main(String[] args) throws Throwable {
        AtomicInteger arrivals = new AtomicInteger(), inside = new AtomicInteger(), most = new AtomicInteger();
        CyclicBarrier barrier = new CyclicBarrier(4, () -> show("barrier", arrivals.get()));
        Semaphore permits = new Semaphore(2);
        Phaser phaser = new Phaser(5);
        for (int t = 0; t < 4; t++) {
            start("party", () -> {
                for (int round = 0; round < 3; round++) {
                    permits.acquire();
                    most.accumulateAndGet(inside.incrementAndGet(), Math::max);
                    Thread.sleep(1);
                    inside.decrementAndGet();
                    permits.release();
                    arrivals.incrementAndGet();
                    barrier.await();
                }
                phaser.arriveAndDeregister();
            });
        }
        show("phase", phaser.arriveAndAwaitAdvance(), most.get() <= 2);
        Exchanger<String> exchanger = new Exchanger<>();
        SynchronousQueue<String> handOff = new SynchronousQueue<>();
        start("partner", () -> handOff.put(exchanger.exchange("from partner")));
        show("exchange", exchanger.exchange("from main"), handOff.take());
    }
}
