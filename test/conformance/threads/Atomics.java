import static support.Show.*;

import java.math.*;
import java.util.*;
import java.util.concurrent.atomic.*;

public class Atomics {
    volatile int updated;
    volatile String name = "a";

    public static void main(String[] args) throws Throwable {
        Atomics holder = new Atomics();
        AtomicIntegerFieldUpdater<Atomics> updater = AtomicIntegerFieldUpdater.newUpdater(Atomics.class, "updated");
        AtomicLong wide = new AtomicLong(Integer.MAX_VALUE);
        AtomicLongArray array = new AtomicLongArray(3);
        AtomicReference<BigInteger> reference = new AtomicReference<>(BigInteger.ZERO);
        LongAdder adder = new LongAdder();
        DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);
        List<Thread> threads = new ArrayList<>();
        for (int t = 0; t < 4; t++) {
            threads.add(start("adder", () -> {
                for (int i = 0; i < 3000; i++) {
                    updater.incrementAndGet(holder);
                    wide.addAndGet(1L << 20);
                    array.getAndAdd(i % 3, -i);
                    reference.updateAndGet(BigInteger.TWO::add);
                    adder.increment();
                    largest.accumulate(i / 2.0);
                }
            }));
        }
        for (Thread thread : threads) thread.join();
        show("totals", holder.updated, wide, array, reference, adder, largest);
        var names = AtomicReferenceFieldUpdater.newUpdater(Atomics.class, String.class, "name");
        show("compare and set", names.compareAndSet(holder, new String("a"), "b"), names.getAndSet(holder, "c"), new AtomicBoolean().compareAndExchange(false, true));
    }
}
