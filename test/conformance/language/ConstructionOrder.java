import static support.Show.*;

public class ConstructionOrder {
    static int note(String step) {
        show("step", step);
        return step.length();
    }

    static class Base {
        static int first = note("Base static");
        int field = note("Base field");

        Base(int ignored) { note("Base constructor sees " + describe()); }

        String describe() { return "base"; }
    }

    static class Derived extends Base {
        static { note("Derived static"); }
        final int constant = 5;
        int late = note("Derived field");
        { note("Derived block"); }

        Derived() {
            this(note("this argument"));
            note("Derived()");
        }

        Derived(int value) {
            super(value > 0 ? note("super argument") : 1 / value);
            note("Derived(int) sees " + describe());
        }

        String describe() { return constant + " and " + late; }
    }

    public static void main(String[] args) throws Throwable {
        new Derived(note("the class is initialised before the argument"));
        new Derived();
        attempt("failure before super", () -> new Derived(0));
    }
}
