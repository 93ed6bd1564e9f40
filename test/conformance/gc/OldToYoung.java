import static support.Show.*;

import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.atomic.*;
import sun.misc.Unsafe;

/** Every way to store a reference must tell the collector that an old object now holds a young one. */
public class OldToYoung {
    static Object inStatic;
    Object field, reflected, viaHandle, viaUnsafe;

    static Object young(int n) { return new int[] {n}; }

    static void churn() {
        for (int i = 0; i < 12_000; i++) inStatic = new Object[] {new byte[2000], inStatic instanceof Object[] held ? held[1] : inStatic};
    }

    public static void main(String[] args) throws Throwable {
        Field theUnsafe = Unsafe.class.getDeclaredField("theUnsafe");
        theUnsafe.setAccessible(true);
        Unsafe unsafe = (Unsafe) theUnsafe.get(null);
        VarHandle handle = MethodHandles.lookup().findVarHandle(OldToYoung.class, "viaHandle", Object.class);
        OldToYoung old = new OldToYoung();
        Object[] large = new Object[300_000];
        AtomicReference<Object> atomic = new AtomicReference<>();
        System.gc();
        for (int round = 0; round < 2; round++) {
            inStatic = young(round);
            old.field = young(1);
            OldToYoung.class.getDeclaredField("reflected").set(old, young(2));
            handle.getAndSet(old, young(3));
            unsafe.putObject(old, unsafe.objectFieldOffset(OldToYoung.class.getDeclaredField("viaUnsafe")), young(4));
            atomic.compareAndSet(atomic.get(), young(5));
            large[299_999] = young(6);
            System.arraycopy(new Object[] {young(7), young(8)}, 0, large, 1023, 2);
            Array.set(large, 50_000, young(9));
            Arrays.fill(large, 100_000, 101_000, young(10));
            Object[] cloned = large.clone(), copied = Arrays.copyOf(large, 200_000);
            large[1024] = null;
            churn();
            show("survivors", ((Object[]) inStatic)[1], old.field, old.reflected, old.viaHandle, old.viaUnsafe, atomic.get(), large[299_999], large[1023],
                cloned[1024], copied[1024], large[50_000], large[100_999]);
        }
    }
}
