// flags: -Xmx16m

import static support.Show.*;

import java.lang.reflect.*;
import java.util.*;

public class OutOfMemory {
    record Link(Link next, long a, long b, long c, long d) {}

    public static void main(String[] args) throws Throwable {
        for (int round = 0; round < 2; round++) {
            attempt("small objects", () -> { for (Link chain = null; ; ) chain = new Link(chain, 1, 2, 3, 4); });
        }
        attempt("one array", () -> new long[10_000_000].length);
        attempt("a size that overflows 32 bits", () -> new long[1 << 29].length);
        attempt("beyond any heap", () -> new byte[Integer.MAX_VALUE].length);
        attempt("nested arrays", () -> new int[3000][3000].length);
        attempt("by reflection", () -> Array.newInstance(Object.class, 50_000_000) != null);
        attempt("clones", () -> { int[] block = new int[100_000]; for (List<Object> all = new ArrayList<>(); ; ) all.add(block.clone()); });
        attempt("a growing string", () -> { for (String text = "x"; ; ) text += text; });
        start("other", () -> attempt("in another thread", () -> new byte[20 << 20].length)).join();
        attempt("and the heap is usable again", () -> new byte[4 << 20].length);
    }
}
