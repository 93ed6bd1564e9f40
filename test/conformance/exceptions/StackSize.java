// flags: -Xss16m

import static support.Show.*;

public class StackSize {
    static int sum(int n) { return n == 0 ? 0 : 1 + sum(n - 1); }

    static int references(int n, Object held) { return n == 0 ? 0 : references(n - 1, new int[] {n}) + (held == null ? 0 : ((int[]) held)[0] - n); }

    public static void main(String[] args) throws Throwable {
        attempt("deep under -Xss", () -> sum(100_000));
        attempt("references in deep frames", () -> references(20_000, null));
        attempt("still bounded", () -> sum(50_000_000));
        for (long size : new long[] {256 << 10, 128 << 20}) {
            Thread thread = new Thread(null, () -> attempt("a thread's own size", () -> sum(500_000)), "sized", size);
            thread.start();
            thread.join();
        }
    }
}
