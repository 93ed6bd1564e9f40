import static support.Show.*;

/** A handler sees each variable as it was when the instruction failed, in cold code and in hot. */
public class LocalsInHandlers {
    static long probe(int[] array, int index, Object value, int divisor) {
        int stage = 0;
        long wide = 1;
        double real = 0.5;
        String text = "a";
        try {
            stage = 1;
            wide = array.length;
            stage++;
            real = array[index];
            text = "bb";
            text = (String) value;
            stage += 10;
            wide = wide / divisor;
            stage = text.length();
        } catch (RuntimeException e) {
            stage += 100;
        }
        return stage * 1_000_000L + wide * 10_000 + (long) (real * 100) + (text == null ? 9 : text.length());
    }

    public static void main(String[] args) throws Throwable {
        int[] array = {3, 4};
        for (int round = 0; round < 2; round++) {
            show("stages", probe(null, 0, "", 1), probe(array, 2, "", 1), probe(array, 0, 5, 1), probe(array, 1, "ccc", 0), probe(array, 1, null, 2));
            long total = 0;
            for (int i = 0; i < 60_000; i++) total += probe(array, i % 1000 == 0 ? 2 : i & 1, "dddd", i % 777);
            show("total", total);
        }
    }
}
