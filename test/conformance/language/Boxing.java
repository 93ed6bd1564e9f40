import static support.Show.*;

import java.util.*;

public class Boxing {
    public static void main(String[] args) throws Throwable {
        for (int n : new int[] {-129, -128, 127, 128}) {
            show("cached", Integer.valueOf(n) == Integer.valueOf(n), Long.valueOf(n) == Long.valueOf(n), Short.valueOf((short) n) == Short.valueOf((short) n),
                Character.valueOf((char) n) == Character.valueOf((char) n), Double.valueOf(n) == Double.valueOf(n));
        }
        show("equals", Long.valueOf(1).equals(1), Double.valueOf(0).equals(-0d), Float.valueOf(Float.NaN).equals(Float.NaN));
        show("conditional promotion", args.length == 0 ? Integer.valueOf(1) : Double.valueOf(2), args.length == 0 ? 'a' : 0);
        show("hashes", Boolean.hashCode(true), Long.hashCode(-1L << 20), Double.hashCode(1.5), Float.hashCode(-0f));
        Map<String, Integer> empty = new HashMap<>();
        attempt("unboxing null", () -> empty.get("key") + 1);
    }
}
