import static support.Show.*;

import java.util.*;

public class StackOverflow {
    static int depth, unwound;

    static void plain() { depth++; plain(); }

    static long wide(long a, double b, long c, Object d) { return wide(a + 1, b, c, d) + a; }

    static void withFinally() {
        depth++;
        try { withFinally(); } finally { unwound++; }
    }

    static synchronized void locked() { locked(); }

    record Loop(Object[] self) {
        public String toString() { return "[" + self[0] + "]"; }
    }

    public static void main(String[] args) throws Throwable {
        for (int round = 0; round < 3; round++) {
            depth = 0;
            try {
                plain();
            } catch (StackOverflowError e) {
                show("plain", e.getMessage(), depth > 5_000 && depth < 200_000, e.getStackTrace().length, e.getStackTrace()[5]);
            }
        }
        attempt("wide frames", () -> wide(0, 0, 0, null));
        depth = 0;
        attempt("finally", () -> withFinally());
        show("every finally ran", depth == unwound);
        attempt("synchronized", () -> locked());
        show("the lock is released", Thread.holdsLock(StackOverflow.class));
        Loop loop = new Loop(new Object[1]);
        loop.self[0] = loop;
        attemptQuietly("through concatenation", () -> loop.toString());
        List<Object> cycle = new ArrayList<>();
        cycle.add(cycle);
        attempt("through the library", () -> cycle.hashCode());
        start("other", () -> attempt("in another thread", () -> plain())).join();
    }
}
