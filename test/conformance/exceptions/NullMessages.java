import static support.Show.*;

import java.util.*;

/** Each action that can fail on null, and each way to describe where the null came from. */
public class NullMessages {
    static NullMessages root;
    static int[][] grid = new int[2][];
    NullMessages next;
    long count;
    Object[] items;

    static NullMessages find(String key, int[] hints, long limit) { return null; }

    void parameters(String first, long wide, List<String> third) {
        attempt("captured", () -> first.length());
        third.size();
    }

    public static void main(String[] args) throws Throwable {
        NullMessages node = new NullMessages();
        int index = 1;
        attempt("read field", () -> root.count);
        attempt("write field", () -> node.next.count = 1);
        attempt("call", () -> node.next.parameters("", 1, null));
        attempt("interface call", () -> node.parameters(null, 1, null));
        attempt("result", () -> find("", null, 0).next);
        attempt("length", () -> node.items.length);
        attempt("load", () -> grid[index][0]);
        attempt("store", () -> grid[0][1] = 2);
        attempt("computed index", () -> grid[args.length * 2][0]);
        attempt("index from a call", () -> grid["".length()].clone());
        attempt("typed loads", () -> ((byte[]) null)[0]);
        attempt("typed stores", () -> ((double[]) (Object) node.items)[0] = 1);
        attempt("object store", () -> node.items[0] = "");
        attempt("throw", () -> { RuntimeException none = null; throw none; });
        attempt("lock", () -> { synchronized (node.next) { return 1; } });
        attempt("either branch", () -> (args.length == 0 ? root : node).count);
        attempt("unboxing", () -> { Integer boxed = null; return boxed + 1; });
        node.next = node;
        attempt("long chain", () -> node.next.next.next.next.next.next.items[0]);
        attempt("explicit", () -> { throw new NullPointerException(); });
        attempt("from a native", () -> System.arraycopy(null, 0, grid, 0, 0));
        attempt("inside the library", () -> new String((char[]) null));
    }
}
