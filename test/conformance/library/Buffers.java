import static support.Show.*;

import java.nio.*;

public class Buffers {
    public static void main(String[] args) throws Throwable {
        for (ByteBuffer buffer : new ByteBuffer[] {ByteBuffer.allocate(40), ByteBuffer.allocateDirect(40)}) {
            for (ByteOrder order : new ByteOrder[] {ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN}) {
                buffer.clear().order(order).put((byte) 1).putShort((short) -2).putInt(0x01020304).putLong(Long.MIN_VALUE + 5).putDouble(0.1).putChar('\u4e16');
                buffer.asIntBuffer().put(new int[] {7, 8, 9});
                byte[] bytes = new byte[40];
                long[] longs = new long[4];
                buffer.clear().duplicate().get(bytes);
                buffer.position(1).asLongBuffer().get(longs);
                show(order.toString(), bytes, longs, buffer.getFloat(3), buffer.slice(7, 8).hashCode(), buffer.mismatch(ByteBuffer.wrap(bytes, 1, 30)), buffer.compact().get(0));
            }
            attempt("overflow", () -> buffer.position(39).putInt(1));
            attempt("bounds", () -> buffer.getLong(33));
            attempt("read-only", () -> buffer.asReadOnlyBuffer().put(0, (byte) 1));
        }
    }
}
