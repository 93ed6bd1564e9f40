import static support.Show.*;

/** The first use of a class, a lambda or a native comes when the stack is all but full, and is retried on the way out. */
public class OverflowWhileLinking {
    static class Loaded { static int value() { return 7; } }
    interface Shape { default int sides() { return 4; } }

    static final Object LOCK = new Object();

    static int atTheBottom(int which) {
        try {
            return atTheBottom(which);
        } catch (StackOverflowError e) {
            switch (which) {
                case 0: return Loaded.value();
                case 1: return new Shape() {}.sides();
                case 2: synchronized (LOCK) { return new int[2][3][1].length + LOCK.getClass().getName().length(); }
                case 3: try { return 1 / (which - 3); } catch (ArithmeticException inner) { return inner.getMessage().length(); }
                default: return Thread.currentThread().getName().intern().length();
            }
        }
    }

    public static void main(String[] args) throws Throwable {
        // What loading a class needs of the library is initialised here, where it cannot fail for good.
        Class.forName("OverflowWhileLinking$Shape");
        Thread thread = new Thread(null, () -> {
            for (int which = 0; which < 5; which++) show("result", atTheBottom(which), Thread.holdsLock(LOCK));
        }, "small", 200 << 10);
        thread.start();
        thread.join();
    }
}
