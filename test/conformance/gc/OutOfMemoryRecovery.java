// flags: -Xmx16m

import static support.Show.*;

import java.lang.reflect.*;

/** With the heap full to the last byte, errors must still be thrown, caught and recovered from. */
public class OutOfMemoryRecovery {
    static Object[] hog;

    static void fill() {
        for (int size = 1 << 16; size > 0; size >>= 3) {
            try {
                for (;;) hog = new Object[] {hog, new byte[size]};
            } catch (OutOfMemoryError expected) {
                // Smaller pieces may still fit.
            }
        }
    }

    static class Hungry { static final long[] TABLE = new long[4_000_000]; }

    static void whenFull(String label, Runnable action) {
        action.run();
        String outcome = "no error";
        fill();
        try {
            for (int i = 0; i < 1_000_000; i++) action.run();
        } catch (OutOfMemoryError e) {
            hog = null;
            outcome = e.getClass().getName();
        }
        hog = null;
        action.run();
        show(label, outcome);
    }

    static void keep(Object value) { hog = new Object[] {hog, value}; }

    public static void main(String[] args) throws Throwable {
        Object lock = new Object();
        whenFull("stack traces", () -> keep(new Throwable().getStackTrace()));
        whenFull("interning", () -> keep(Long.toString(System.nanoTime()).intern()));
        whenFull("the VM's own exceptions", () -> { try { keep(args[0]); } catch (IndexOutOfBoundsException e) { keep(e); } });
        whenFull("reflection", () -> keep(Array.newInstance(String.class, 3, 40)));
        whenFull("under a lock", () -> { synchronized (lock) { keep(new int[100].clone()); } });
        show("released", Thread.holdsLock(lock));
        attempt("in an initialiser", () -> Hungry.TABLE.length);
        attemptQuietly("which stays failed", () -> show("length", Hungry.TABLE.length));
    }
}
