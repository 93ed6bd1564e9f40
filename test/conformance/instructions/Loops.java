import static support.Show.*;

public class Loops {
    static int labelled() {
        int trail = 0;
        outer:
        for (int i = 0; ; i++) {
            int j = 0;
            do {
                if (j == 3) continue outer;
                if (i * j == 8) break outer;
                if ((i + j) % 2 == 0) continue;
                trail = trail * 3 + i + j;
            } while (++j < 5);
        }
        return trail;
    }

    static int startsWithALoop(int n) {
        while (n > 10) n -= 7;
        return n;
    }

    public static void main(String[] args) throws Throwable {
        show("labels", labelled(), startsWithALoop(100), startsWithALoop(3));
        int count = 0;
        for (int i = Integer.MAX_VALUE - 2; i > 0; i++) count++;
        for (byte b = 120; b > 0; b += 3) count += 10;
        for (long l = 1; l != 0; l <<= 1) count += 100;
        for (float f = 0; f < 1; f += 0.1f) count += 10000;
        show("counters that wrap or round", count);
        { long reused = 1L << 40; count += reused >> 39; }
        { Object reused = "slot"; float next = 2; show("slots change type", reused, next, count); }
    }
}
