// flags: -Xmx32m

import static support.Show.*;

import java.lang.ref.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** Allocation alone must clear references and run cleaners and finalizers, and fast enough not to run out. */
public class ReferencesWithoutExplicitCollection {
    static final AtomicInteger FINALIZED = new AtomicInteger(), CLEANED = new AtomicInteger();

    static class Mortal {
        final byte[] ballast = new byte[2000];

        @SuppressWarnings("deprecation")
        protected void finalize() { FINALIZED.incrementAndGet(); }
    }

    static Object sink;

    public static void main(String[] args) throws Throwable {
        WeakReference<Object> weak = new WeakReference<>(new Object());
        while (!weak.refersTo(null)) sink = new byte[5000];
        Cleaner.create().register(new Object(), CLEANED::incrementAndGet);
        while (CLEANED.get() == 0) sink = new byte[5000];
        for (int i = 0; i < 40_000; i++) {
            new Mortal();
            if (i % 1000 == 0) Thread.sleep(1);
        }
        WeakHashMap<Object, byte[]> map = new WeakHashMap<>();
        for (int i = 0; i < 40_000; i++) {
            map.put(new Object(), new byte[2000]);
            if (i % 1000 == 0) Thread.sleep(1);
        }
        show("kept up", CLEANED, FINALIZED.get() > 20_000, map.size() < 20_000);
    }
}
