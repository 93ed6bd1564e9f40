import static support.Show.*;

/** Code becomes hot while its class is still being initialised, and others must not run it until that has ended. */
public class HotInitialisers {
    static class Table {
        static final int[] VALUES = new int[100];
        static final int LIMIT;
        static int sum;

        static {
            for (int i = 0; i < 200_000; i++) sum += Reader.read(i);
            Thread early = new Thread(new Reader());
            early.start();
            for (int i = 0; i < 50; i++) Thread.yield();
            LIMIT = Integer.parseInt("7");
            for (int i = 0; i < 200_000; i++) sum += Reader.read(i);
            VALUES[0] = 1000;
            other = early;
        }

        static int limit() { return LIMIT; }
    }

    static class Reader implements Runnable {
        static int read(int i) { return Table.limit() + Table.VALUES[i % 100]; }

        public void run() { seenByOther = read(0); }
    }

    static class Doomed {
        static int count;

        static {
            for (int i = 0; i < 200_000; i++) touch();
            if (count > 0) throw new IllegalStateException("after " + count);
        }
    }

    static Thread other;
    static int seenByOther;

    static int touch() { return Doomed.count++; }

    public static void main(String[] args) throws Throwable {
        show("sum", Table.sum);
        other.join();
        show("the other thread waited", seenByOther, Reader.read(1));
        attempt("fails", () -> touch());
        attemptQuietly("and hot code fails too", () -> touch());
    }
}
