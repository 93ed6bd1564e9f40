public class Allocation {
    record Pair(int value, Pair rest) {}

    public static long objects() {
        Pair[] recent = new Pair[64];
        for (int i = 0; i < 1_000_000; i++) recent[i & 63] = new Pair(i, i % 5 == 0 ? null : recent[i + 63 & 63]);
        return recent[7].value() + recent[63].value();
    }

    public static long arrays() {
        byte[][] recent = new byte[64][];
        long total = 0;
        for (int i = 0; i < 1_500_000; i++) {
            recent[i & 63] = new byte[8 + (i & 127)];
            total += recent[i & 63].length;
        }
        return total;
    }
}
