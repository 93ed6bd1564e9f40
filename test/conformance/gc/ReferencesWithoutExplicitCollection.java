// flags: -Xmx32m

import static support.Show.*;

import java.lang.ref.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** Allocation alone must clear references and run cleaners and finalizers. */
public class ReferencesWithoutExplicitCollection {
    static final AtomicInteger FINALIZED = new AtomicInteger(), CLEANED = new AtomicInteger();

    static class Mortal {
        final byte[] ballast = new byte[2000];

        @SuppressWarnings("deprecation")
        protected void finalize() { FINALIZED.incrementAndGet(); }
    }

    static Object sink;

    /** Allocates more than twice the heap. On a busy machine the threads that free it may need to catch up. */
    static void repeat(Runnable allocation) throws InterruptedException {
        for (int done = 0, retries = 0; done < 40_000; ) {
            try {
                allocation.run();
                if (++done % 1000 == 0) Thread.sleep(1);
            } catch (OutOfMemoryError e) {
                if (++retries > 100) throw e;
                Thread.sleep(50);
            }
        }
    }

    public static void main(String[] args) throws Throwable {
        WeakReference<Object> weak = new WeakReference<>(new Object());
        while (!weak.refersTo(null)) sink = new byte[5000];
        Cleaner.create().register(new Object(), CLEANED::incrementAndGet);
        while (CLEANED.get() == 0) sink = new byte[5000];
        repeat(Mortal::new);
        WeakHashMap<Object, byte[]> map = new WeakHashMap<>();
        repeat(() -> {
            // Any call makes the map drop its stale entries.
            map.size();
            map.put(new Object(), new byte[2000]);
        });
        show("kept up", CLEANED, FINALIZED.get() > 20_000, map.size() < 20_000);
    }
}
