package support;

import java.util.Arrays;

/** Printing for conformance programs. It uses no invokedynamic, so that it adds little to what a program tests. */
public final class Show {
    public interface Computation { Object run() throws Throwable; }

    public interface Action { void run() throws Throwable; }

    /** Prints a line of values, arrays by their elements. */
    public static void show(String label, Object... values) {
        String listed = Arrays.deepToString(values);
        System.out.println(label.concat(": ").concat(listed.substring(1, listed.length() - 1)));
    }

    /** Prints the result, or what was thrown with its causes. */
    public static void attempt(String label, Computation computation) {
        try {
            show(label, new Object[] {computation.run()});
        } catch (Throwable thrown) {
            StringBuilder text = new StringBuilder("threw ").append(thrown);
            while ((thrown = thrown.getCause()) != null) text.append(", caused by ").append(thrown);
            show(label, text);
        }
    }

    public static void attempt(String label, Action action) {
        attempt(label, new Computation() {
            public Object run() throws Throwable {
                action.run();
                return "done";
            }
        });
    }

    /** Prints only the class of what was thrown, where the message holds an address or a hash. */
    public static void attemptQuietly(String label, Action action) {
        try {
            action.run();
            show(label, "done");
        } catch (Throwable thrown) {
            show(label, "threw ".concat(thrown.getClass().getName()));
        }
    }

    /** Prints the items' texts in order, for results whose own order is unspecified. */
    public static void showSorted(String label, Object[] items) {
        String[] texts = new String[items.length];
        for (int i = 0; i < items.length; i++) texts[i] = String.valueOf(items[i]);
        Arrays.sort(texts);
        show(label, (Object[]) texts);
    }

    /** Starts a thread that may throw anything. */
    public static Thread start(String name, Action action) {
        Thread thread = new Thread(name) {
            public void run() {
                try {
                    action.run();
                } catch (Throwable thrown) {
                    show(name.concat(" died"), thrown);
                }
            }
        };
        thread.start();
        return thread;
    }

    public static void awaitState(Thread thread, Thread.State state) throws InterruptedException {
        while (thread.getState() != state) Thread.sleep(1);
    }
}
