import static support.Show.*;

import java.util.concurrent.atomic.*;
import java.util.function.*;

/** Compiled loops must be pre-empted, must reread what is volatile or guarded, and must let their objects move. */
public class HotCodeSeesOtherThreads {
    static class Box { volatile boolean done; int guarded; }
    static class Base { int value() { return 0; } }
    static class Late extends Base { int value() { return 1; } }

    static volatile Base current = new Base();

    static void spinUntil(String label, BooleanSupplier isDone, Action release) throws Throwable {
        AtomicLong spins = new AtomicLong();
        Thread spinner = start(label, () -> {
            int[] own = {0};
            while (!isDone.getAsBoolean()) spins.lazySet(++own[0]);
            show(label, own[0] == spins.get());
        });
        while (spins.get() < 200_000) Thread.yield();
        System.gc();
        release.run();
        spinner.join();
    }

    public static void main(String[] args) throws Throwable {
        Box box = new Box();
        spinUntil("volatile", () -> box.done, () -> box.done = true);
        spinUntil("synchronized", () -> { synchronized (box) { return box.guarded == 1; } }, () -> { synchronized (box) { box.guarded = 1; } });
        spinUntil("a class loaded elsewhere", () -> current.value() == 1, () -> current = (Base) Class.forName("HotCodeSeesOtherThreads$Late").getDeclaredConstructor().newInstance());
    }
}
