import static support.Show.*;

/** Code that has been hot under one assumption must stay right when the assumption ends. */
public class LateSurprises {
    static class Shape { int sides() { return 0; } }
    static class Square extends Shape { int sides() { return 4; } }
    interface Source { int next(); }
    static class Ones implements Source { public int next() { return 1; } }
    static class Twos implements Source { public int next() { return 2; } }
    static class Late { static int value = 42; }

    static Shape current = new Shape();

    static int step(Shape shape, Source source, int[] array, int index, int divisor, Object text) {
        return shape.sides() + source.next() + array[index] / divisor + ((String) text).length() + (index == 1 ? Late.value : 0);
    }

    static void swapAt(int i) throws Exception {
        if (i == 150_000) current = (Shape) Class.forName("LateSurprises$Square").getDeclaredConstructor().newInstance();
    }

    public static void main(String[] args) throws Throwable {
        Source ones = new Ones();
        int[] array = {10, Integer.MIN_VALUE};
        long total = 0;
        for (int i = 0; i < 200_000; i++) {
            swapAt(i);
            total += step(current, ones, array, 0, 2, "abc");
        }
        show("a subclass appears in mid-loop", total);
        attempt("second implementation", () -> step(current, new Twos(), array, 0, 2, ""));
        attempt("cold branch", () -> step(current, ones, array, 1, -1, ""));
        attempt("null", () -> step(null, ones, array, 0, 1, ""));
        attempt("bounds", () -> step(current, ones, array, 2, 1, ""));
        attempt("zero", () -> step(current, ones, array, 0, 0, ""));
        attempt("cast", () -> step(current, ones, array, 0, 1, 5));
    }
}
