import static support.Show.*;

import java.util.*;

/** A running loop may move between tiers at any iteration, with every kind of value live. */
public class HotLoopState {
    static long sink;

    static long work(long seed, int rounds) {
        int i32 = 1;
        long i64 = seed;
        float f32 = 0.5f;
        double f64 = 0.25;
        String text = "start";
        int[] table = new int[16];
        for (int i = 0; i < rounds; i++) {
            for (int j = 0; j < 4; j++) table[i + j & 15] += i32 = i32 * 31 + j;
            i64 = i64 * 6364136223846793005L + i32;
            f32 = f32 * 0.999f + (i & 3);
            f64 += f32 / (i + 1.0);
            if (i % 100_000 == 99_999) text = text.concat(Integer.toString(table[3] & 7));
            if (i == rounds - 5) sink = new BitSet(i).size();
        }
        show("state", i32, i64, f32, f64, text, table, sink);
        return i64;
    }

    public static void main(String[] args) throws Throwable {
        show("with a value pending on the caller's stack", 17L + work(1, 400_000) + work(2, 10));
    }
}
