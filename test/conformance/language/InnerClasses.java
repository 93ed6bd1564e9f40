import static support.Show.*;

import java.util.function.*;

public class InnerClasses {
    private int secret = 1;

    private InnerClasses() {}

    class Inner {
        private int own = secret * 10;

        class Innermost {
            int sum() { return ++secret + own; }
        }
    }

    static class Heir extends Inner {
        Heir(InnerClasses outer) { outer.super(); }
    }

    IntSupplier capture(long wide, String text) {
        class Local implements IntSupplier {
            public int getAsInt() { return (int) (wide >> 32) + text.length() + secret; }
        }
        return new Local() {
            { secret += 100; }

            public int getAsInt() { return -super.getAsInt(); }
        };
    }

    public static void main(String[] args) throws Throwable {
        InnerClasses outer = new InnerClasses();
        show("nesting", outer.new Inner().new Innermost().sum(), ((Inner) new Heir(outer)).own, outer.capture(5L << 32, "abc").getAsInt());
        InnerClasses missing = null;
        attempt("null outer instance", () -> missing.new Inner());
    }
}
