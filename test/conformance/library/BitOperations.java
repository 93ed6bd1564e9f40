import static support.Show.*;

public class BitOperations {
    public static void main(String[] args) throws Throwable {
        for (long l : new long[] {0, 1, -1, 0x80, 0x80000000L, 0x123456789abcdef0L, -0x100000000L, Long.MAX_VALUE, Long.MIN_VALUE}) {
            int i = (int) l;
            show("int", Integer.bitCount(i), Integer.numberOfLeadingZeros(i), Integer.numberOfTrailingZeros(i), Integer.reverse(i), Integer.reverseBytes(i), Integer.rotateLeft(i, 35),
                Integer.rotateRight(i, -3), Integer.highestOneBit(i), Integer.divideUnsigned(i, 7), Integer.compareUnsigned(i, 5), Short.reverseBytes((short) i), (int) Character.reverseBytes((char) i));
            show("long", Long.bitCount(l), Long.numberOfLeadingZeros(l), Long.numberOfTrailingZeros(l), Long.reverse(l), Long.reverseBytes(l), Long.rotateLeft(l, 67),
                Long.signum(l), Long.remainderUnsigned(l, -3), Long.toUnsignedString(l, 7), Math.multiplyHigh(l, -0x61c8864680b583ebL), Math.multiplyHigh(l, l));
            show("rounding division", Math.floorDiv(i, -3), Math.floorMod(l, 10), Math.abs(i), Math.abs(l), Math.min(i, 1), Math.max(l, -1));
            attempt("addExact", () -> Math.addExact(l, l));
            attempt("multiplyExact", () -> Math.multiplyExact(i, i));
            attempt("negateExact", () -> Math.negateExact(i));
        }
    }
}
