public class ArrayAccess {
    public static long primitives() {
        int[] ints = new int[1024];
        byte[] bytes = new byte[1024];
        long[] longs = new long[1024];
        for (int round = 0; round < 3000; round++) {
            for (int i = 1; i < ints.length; i++) {
                ints[i] += bytes[i - 1] + round;
                bytes[i] = (byte) ints[i];
                longs[i] += ints[i];
            }
        }
        return longs[1023] + longs[512];
    }

    public static long references() {
        Number[] numbers = new Number[1024];
        for (int i = 0; i < numbers.length; i++) numbers[i] = i % 2 == 0 ? (Number) i : (Number) (long) i;
        for (int i = 0; i < 3_000_000; i++) {
            int from = i & 1023, to = i * 7 & 1023;
            Number held = numbers[from];
            numbers[from] = numbers[to];
            numbers[to] = held;
        }
        return numbers[3].longValue() * 1024 + numbers[700].longValue();
    }
}
