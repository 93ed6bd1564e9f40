import static support.Show.*;

import java.io.*;
import java.lang.reflect.*;
import sun.misc.Unsafe;

public class UnsafeAccess {
    static long shared = 7;
    int number = 1;
    double real;
    Object reference;

    public static void main(String[] args) throws Throwable {
        Field theUnsafe = Unsafe.class.getDeclaredField("theUnsafe");
        theUnsafe.setAccessible(true);
        Unsafe unsafe = (Unsafe) theUnsafe.get(null);
        attempt("not for applications", () -> Unsafe.getUnsafe());
        UnsafeAccess o = (UnsafeAccess) unsafe.allocateInstance(UnsafeAccess.class);
        long number = unsafe.objectFieldOffset(UnsafeAccess.class.getDeclaredField("number"));
        unsafe.putDouble(o, unsafe.objectFieldOffset(UnsafeAccess.class.getDeclaredField("real")), 2.5);
        show("fields", o.number, unsafe.compareAndSwapInt(o, number, 0, 4), unsafe.getAndAddInt(o, number, 1), o.number, o.real,
            unsafe.compareAndSwapObject(o, unsafe.objectFieldOffset(UnsafeAccess.class.getDeclaredField("reference")), null, "swapped"), o.reference);
        Field field = UnsafeAccess.class.getDeclaredField("shared");
        show("static", unsafe.getAndSetLong(unsafe.staticFieldBase(field), unsafe.staticFieldOffset(field), -1), shared);
        byte[] bytes = new byte[12];
        unsafe.putLong(bytes, Unsafe.ARRAY_BYTE_BASE_OFFSET + 1L, 0x0102030405060708L);
        show("arrays", bytes, unsafe.getObject(new String[] {"a", "b"}, (long) Unsafe.ARRAY_OBJECT_BASE_OFFSET + Unsafe.ARRAY_OBJECT_INDEX_SCALE));
        long block = unsafe.allocateMemory(16);
        unsafe.setMemory(block, 16, (byte) 0x11);
        unsafe.putShort(block + 2, (short) -2);
        block = unsafe.reallocateMemory(block, 1 << 20);
        unsafe.copyMemory(null, block, bytes, Unsafe.ARRAY_BYTE_BASE_OFFSET, 6);
        show("off the heap", unsafe.getLong(block), (int) unsafe.getChar(block + 2), bytes, unsafe.allocateMemory(0));
        unsafe.freeMemory(block);
        attemptQuietly("too much", () -> unsafe.allocateMemory(1L << 60));
        attempt("abstract", () -> unsafe.allocateInstance(Number.class));
        attempt("throw", () -> unsafe.throwException(new IOException("unchecked")));
    }
}
