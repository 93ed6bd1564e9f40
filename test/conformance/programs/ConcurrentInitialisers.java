import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;

/** Threads race to be the first to use classes, lambdas, concatenations and reflection, each of which links once. */
public class ConcurrentInitialisers {
    static final AtomicInteger INITIALISED = new AtomicInteger();

    static class Slow {
        static final int[] TABLE = new int[100];

        static {
            INITIALISED.incrementAndGet();
            for (int i = 0; i < TABLE.length; i++) {
                TABLE[i] = i;
                Thread.yield();
            }
        }

        static int last() { return TABLE[99]; }
    }

    enum Colour { RED, GREEN }

    record Result(int last, String text, Object colour) {}

    static Result work(int id) throws Exception {
        IntSupplier lambda = () -> Slow.last() + id - id;
        String text = String.format("%05.1f", 2.5) + id / 100 + 'c' + java.time.Duration.ofSeconds(61) + "a1".replaceAll("\\d", "#");
        return new Result(lambda.getAsInt(), text, Colour.class.getMethod("valueOf", String.class).invoke(null, "GREEN"));
    }

    public static void main(String[] args) throws Throwable {
        CyclicBarrier together = new CyclicBarrier(12);
        Set<Result> results = ConcurrentHashMap.newKeySet();
        Thread[] threads = new Thread[12];
        Arrays.setAll(threads, id -> start("racer", () -> {
            together.await();
            results.add(work(id));
        }));
        for (Thread thread : threads) thread.join();
        show("results", results, INITIALISED);
    }
}
