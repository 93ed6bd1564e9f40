import static support.Show.*;

public class ArrayBounds {
    public static void main(String[] args) throws Throwable {
        for (int i : new int[] {-1, 2, 3, 1 << 29, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
            attempt("byte", () -> (new byte[3])[i]);
            attempt("char", () -> (new char[3])[i] = 'x');
            attempt("short", () -> (new short[3])[i]++);
            attempt("int", () -> (new int[3])[i]);
            attempt("long", () -> (new long[3])[i] = 1);
            attempt("float", () -> (new float[3])[i]);
            attempt("double", () -> (new double[3])[i]);
            attempt("reference", () -> (new String[3])[i] = "s");
        }
        attempt("constant index", () -> (new int[0])[0]);
        attempt("negative constant index", () -> (new int[1])[-1] = 0);
        attempt("bounds come before the store check", () -> ((Object[]) new String[1])[1] = 5);
        attempt("the value comes before the bounds", () -> (new int[1])[2] = 1 / args.length);
        int[] filled = new int[5];
        attempt("a loop that overruns", () -> { for (int i = 0; i <= filled.length; i++) filled[i] = i + 1; });
        show("keeps its earlier stores", filled);
    }
}
