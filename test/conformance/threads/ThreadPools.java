import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

public class ThreadPools {
    public static void main(String[] args) throws Throwable {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        List<Callable<Long>> tasks = new ArrayList<>();
        for (int i = 1; i <= 20; i++) {
            long limit = i * 1000L;
            tasks.add(() -> LongStream.range(0, limit).sum());
        }
        long total = 0;
        for (Future<Long> result : pool.invokeAll(tasks)) total += result.get();
        show("invokeAll", total);
        attempt("failure", () -> pool.submit(() -> 1 / args.length).get());
        Future<?> endless = pool.submit(() -> new CountDownLatch(1).await(1, TimeUnit.DAYS));
        attempt("time-out", () -> endless.get(5, TimeUnit.MILLISECONDS));
        show("cancel", endless.cancel(true), endless.isCancelled());
        pool.shutdown();
        attemptQuietly("rejected", () -> pool.execute(() -> {}));
        show("terminated", pool.awaitTermination(1, TimeUnit.MINUTES));

        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        CountDownLatch ticks = new CountDownLatch(5);
        timer.scheduleAtFixedRate(ticks::countDown, 0, 2, TimeUnit.MILLISECONDS);
        ticks.await();
        show("scheduled", timer.schedule(() -> Thread.currentThread().getName(), 5, TimeUnit.MILLISECONDS).get());
        timer.shutdownNow();
    }
}
