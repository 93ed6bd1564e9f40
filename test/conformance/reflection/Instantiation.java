import static support.Show.*;

import java.lang.reflect.*;

public class Instantiation {
    enum Single { ONLY }
    abstract static class Abstract { public Abstract() {} }
    record Checked(long value) {
        Checked {
            if (value < 0) throw new IllegalArgumentException("negative");
        }
    }
    class Inner { public String toString() { return "inner"; } }

    public static void main(String[] args) throws Throwable {
        Constructor<Checked> checked = Checked.class.getDeclaredConstructor(long.class);
        attempt("record", () -> checked.newInstance(5));
        attempt("throws", () -> checked.newInstance(-5));
        attempt("mismatch", () -> checked.newInstance("5"));
        attempt("abstract", () -> Abstract.class.getConstructor().newInstance());
        attempt("inner", () -> Inner.class.getDeclaredConstructors()[0].newInstance(new Instantiation()));
        attempt("enum", () -> Single.class.getDeclaredConstructors()[0].newInstance("OTHER", 1));
        attempt("private to the library", () -> Math.class.getDeclaredConstructor().newInstance());
        attempt("no such constructor", () -> Integer.class.getConstructor());
        long sum = 0;
        for (int i = 0; i < 50; i++) sum += checked.newInstance(i).value();
        show("many", sum);
    }
}
