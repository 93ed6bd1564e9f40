public class Branches {
    public static long conditions() {
        long steps = 0;
        for (int start = 1; start < 40_000; start++) {
            for (int n = start; n > 1; steps++) {
                if ((n & 1) == 0) n >>= 1;
                else n = 3 * n + 1;
            }
        }
        return steps;
    }

    public static long switches() {
        int state = 1;
        for (int i = 0; i < 3_000_000; i++) {
            switch (i & 7) {
                case 0 -> state += 3;
                case 1 -> state ^= i;
                case 2, 3 -> state -= 11;
                case 4 -> state *= 5;
                case 5 -> state >>= 1;
                default -> state++;
            }
            switch (i & 0x1111) {
                case 0x1 -> state += 7;
                case 0x110 -> state ^= 99;
                case 0x1000 -> state--;
                case 0x1111 -> state = ~state;
            }
        }
        return state;
    }
}
