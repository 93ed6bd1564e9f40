public class Arithmetic {
    public static long ints() {
        int a = 1, b = 7;
        for (int i = 1; i < 3_000_000; i++) {
            a = a * 31 + (b ^ i) - (a >>> 3);
            b = (b << 1 | a & 1) + a % 1009;
        }
        return a ^ b;
    }

    public static long longs() {
        long state = 88172645463325252L, sum = 0;
        for (int i = 0; i < 3_000_000; i++) {
            state ^= state << 13;
            state ^= state >>> 7;
            state ^= state << 17;
            sum += state * 0x9E3779B97F4A7C15L + i;
        }
        return sum;
    }

    public static long floatingPoint() {
        double sum = 0;
        float decay = 1;
        for (int i = 1; i < 3_000_000; i++) {
            sum += (i * 0.5 - decay) / (i + 1.0);
            decay = decay * 0.5f + (float) sum * 0.001f;
        }
        return Double.doubleToLongBits(sum) + (int) decay;
    }
}
