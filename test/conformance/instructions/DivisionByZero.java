import static support.Show.*;

public class DivisionByZero {
    public static void main(String[] args) throws Throwable {
        int zero = args.length;
        long wideZero = zero;
        attempt("idiv", () -> 1 / zero);
        attempt("irem", () -> 1 % zero);
        attempt("ldiv", () -> 1L / wideZero);
        attempt("lrem", () -> 1L % wideZero);
        attempt("constant divisor", () -> zero / 0);
        attempt("constant long divisor", () -> wideZero % 0L);
        attempt("both constant", () -> 1 / 0);
        attempt("result unused", () -> { int unused = 5 / zero; });
        attempt("high word only", () -> 7L / (wideZero + (1L << 32)));
        attempt("floating", () -> 1.0 / zero + " " + -1f / zero + " " + 1.0 % zero);
        int kept = 3;
        try {
            kept = kept / zero;
        } catch (ArithmeticException e) {
            show("the target keeps its value", kept);
        }
    }
}
