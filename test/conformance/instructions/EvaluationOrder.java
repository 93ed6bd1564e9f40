import static support.Show.*;

/** A value on the operand stack must not change when the variable that it came from does. */
public class EvaluationOrder {
    static int shared;
    int field;

    static int bump() { return shared += 10; }

    static int three(int a, int b, int c) { return a * 100 + b * 10 + c; }

    public static void main(String[] args) throws Throwable {
        int x = 1;
        show("increments", x + x++ + x + ++x + x, x);
        x = x++;
        show("self-assignment", x, x + (x = 5) + x, x - (x += 2) * x);
        x = 1;
        show("arguments", three(x, x = 2, x), three(x++, x++, x));
        long wide = 3;
        show("long", wide + (wide = 1L << 40) + wide++, wide);
        int y = 9;
        x = y + (y = x) * 0;
        show("swap", x, y);
        show("across a branch", x + (y > 0 ? x++ : x--) + x, y + (x > 100 || (y = 0) == 0 ? y : -1));
        int[] array = {0, 1, 2, 3}, original = array;
        int i = 0;
        array[i] = i = 2;
        array[i++] = array[i--] + i;
        array[1] = (array = new int[] {7, 8})[0];
        show("arrays", original, array, i);
        show("statics", shared + bump() + shared, shared += bump());
        EvaluationOrder first = new EvaluationOrder(), current = first;
        current.field = (current = new EvaluationOrder()).field + 1;
        show("fields", first.field, current.field, first.field + first.field++ + first.field);
        for (int round = 0, a = 1, b = 2; round < 3; round++) {
            int held = a;
            a = b;
            b = held;
            show("rotation", a, b, held);
        }
    }
}
