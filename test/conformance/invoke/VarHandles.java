import static support.Show.*;

import java.lang.invoke.*;
import java.nio.*;

public class VarHandles {
    static long shared;
    byte small;
    char letter;
    boolean flag;
    int number;
    float real;
    double precise;
    String text;
    final int fixed = 1;

    static VarHandle field(String name) throws Exception { return MethodHandles.lookup().unreflectVarHandle(VarHandles.class.getDeclaredField(name)); }

    public static void main(String[] args) throws Throwable {
        VarHandles o = new VarHandles();
        VarHandle number = field("number"), text = field("text");
        number.setRelease(o, 5);
        show("int", (int) number.getAndAdd(o, 2), number.compareAndSet(o, 5, 0), number.compareAndExchange(o, 7, 12), number.getAndBitwiseXor(o, 5), number.getOpaque(o));
        show("narrow", field("small").getAndAdd(o, (byte) -1), field("letter").getAndSet(o, 'z').equals('\0'), field("flag").getAndBitwiseOr(o, true), o.small, o.letter, o.flag);
        show("floating", field("real").compareAndSet(o, -0f, 1f), field("precise").getAndAdd(o, 2.5), o.real, o.precise);
        show("static", field("shared").getAndAdd(1L << 40), shared, text.compareAndSet(o, null, "set"), text.getVolatile(o));
        attempt("final", () -> field("fixed").set(o, 2));
        attempt("wrong value", () -> text.set(o, (Object) 1));
        attempt("wrong shape", () -> number.get());
        attempt("exact", () -> (long) number.withInvokeExactBehavior().get(o));
        attempt("null", () -> (int) number.get((VarHandles) null));
        attempt("as a method handle", () -> number.toMethodHandle(VarHandle.AccessMode.GET).invoke(o));
        VarHandle elements = MethodHandles.arrayElementVarHandle(Object[].class), view = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
        attempt("array store", () -> elements.setVolatile(new String[1], 0, 1));
        attempt("array bounds", () -> elements.getAcquire(new String[1], 1));
        byte[] bytes = new byte[11];
        view.set(bytes, 3, 0x0102030405060708L);
        VarHandle.fullFence();
        show("views", bytes, view.get(bytes, 1), MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN).get(ByteBuffer.wrap(bytes), 4));
    }
}
