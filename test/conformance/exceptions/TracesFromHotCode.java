import static support.Show.*;

import java.util.function.*;

public class TracesFromHotCode {
    static int leaf(int[] array, int index) { return array[index]; }

    static int middle(int[] array, int index) {
        if (index == -7) throw new IllegalArgumentException("explicit");
        return leaf(array, index) + 1;
    }

    static int top(IntUnaryOperator operator, int index) { return operator.applyAsInt(index) * 2; }

    public static void main(String[] args) throws Throwable {
        int[] array = new int[8];
        IntUnaryOperator operator = index -> middle(array, index);
        long total = 0;
        for (int i = 1; i <= 300_000; i++) {
            try {
                total += top(operator, i % 100_000 == 0 ? 8 : i == 250_001 ? -7 : i & 7);
            } catch (RuntimeException e) {
                e.printStackTrace(System.out);
            }
        }
        show("total", total);
    }
}
