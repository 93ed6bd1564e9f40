public class Exceptions {
    static final class Signal extends RuntimeException {
        Signal() { super(null, null, false, false); }
    }

    static int signal(int depth) {
        if (depth == 0) throw new Signal();
        return signal(depth - 1) + 1;
    }

    public static long unwinding() {
        long caught = 0;
        for (int i = 0; i < 100_000; i++) {
            try {
                signal(i & 3);
            } catch (Signal e) {
                caught += i;
            }
        }
        return caught;
    }

    public static long withTraces() {
        long length = 0;
        for (int i = 0; i < 50_000; i++) {
            try {
                throw new IllegalStateException("state");
            } catch (IllegalStateException e) {
                length += e.getMessage().length();
            }
        }
        return length;
    }
}
