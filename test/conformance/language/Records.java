import static support.Show.*;

import java.util.*;

public class Records {
    record Empty() {}
    record Every(boolean z, byte b, char c, short s, int i, long l, float f, double d, String text) {}
    record Box<T>(T value) {}
    record Range(int low, int high) {
        Range {
            if (low > high) throw new IllegalArgumentException(low + " > " + high);
        }
    }

    public static void main(String[] args) throws Throwable {
        Every every = new Every(true, (byte) -1, 'c', (short) 2, 3, 1L << 40, 0.5f, -0d, null);
        show("generated methods", every, every.hashCode(), new Empty(), new Empty().hashCode(), new Box<>(new Box<>(List.of(1))));
        show("equality", every.equals(new Every(true, (byte) -1, 'c', (short) 2, 3, 1L << 40, 0.5f, -0d, null)),
            every.equals(new Every(true, (byte) -1, 'c', (short) 2, 3, 1L << 40, 0.5f, 0d, null)), every.equals(null), every.equals(new Empty()));
        record Real(float f, double d) {}
        show("NaN equals itself", new Real(Float.NaN, Double.NaN).equals(new Real(Float.NaN, Double.NaN)));
        show("arrays by identity", new Box<>(new int[0]).equals(new Box<>(new int[0])));
        attempt("compact constructor", () -> new Range(2, 1));
        record Pair(Object first, Object second) {}
        class Loud {
            final String name;
            Loud(String name) { this.name = name; }
            public String toString() { show("toString", name); return name; }
            public int hashCode() { show("hashCode", name); return name.length(); }
            public boolean equals(Object other) { show("equals", name); return true; }
        }
        Pair pair = new Pair(new Loud("one"), new Loud("three"));
        show("order of calls", pair.toString(), pair.hashCode(), pair.equals(new Pair(1, 2)));
    }
}
