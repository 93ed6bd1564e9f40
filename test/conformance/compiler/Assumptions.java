import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;
import java.util.function.IntUnaryOperator;

/** Each loop runs long enough to be compiled, and then something that the compiler took for granted changes. */
public class Assumptions {
    static final int HOT = 120_000;
    static final MutableCallSite SITE = new MutableCallSite(MethodType.methodType(int.class));
    static final MethodHandle CURRENT = SITE.dynamicInvoker();

    static class Shape {
        int sides() {
            return 3;
        }
    }

    static class Square extends Shape {
        @Override
        int sides() {
            return 4;
        }
    }

    static class Late {
        static int value = Integer.parseInt("5");
    }

    static Shape shape = new Shape();

    static void maybeSwap(int i) throws ReflectiveOperationException {
        if (i == HOT) shape = (Shape) Class.forName("Assumptions$Square").getDeclaredConstructor().newInstance();
    }

    static long anOverrideIsLoaded() throws ReflectiveOperationException {
        long sum = 0;
        for (int i = 0; i < 2 * HOT; i++) {
            maybeSwap(i);
            sum += shape.sides();
        }
        return sum;
    }

    static long newReceiversAppear() {
        IntUnaryOperator[] operators = {x -> x + 1, x -> x * 3, x -> -x, x -> x >> 1};
        long sum = 0;
        for (int i = 0; i < 4 * HOT; i++) sum += operators[i % (1 + i / HOT)].applyAsInt(i);
        return sum;
    }

    static long aClassIsInitialised() {
        long sum = 0;
        for (int i = 0; i < 2 * HOT; i++) sum += i > HOT ? Late.value : 1;
        return sum;
    }

    static long aCallSiteChanges() throws Throwable {
        long sum = 0;
        for (int i = 0; i < 2 * HOT; i++) {
            if (i % HOT == 0) SITE.setTarget(MethodHandles.constant(int.class, i + 1));
            sum += (int) CURRENT.invokeExact();
        }
        return sum;
    }

    static int inner(int[] values, int index, String kept) {
        return values[index] + kept.length();
    }

    static synchronized int outer(int[] values, int index) {
        return inner(values, index, "kept" + (index & 1));
    }

    static String anInlinedFrameThrows() {
        int[] values = new int[HOT];
        long sum = 0;
        try {
            for (int i = 0; ; i++) sum += outer(values, i);
        } catch (ArrayIndexOutOfBoundsException e) {
            StackTraceElement[] trace = e.getStackTrace();
            return sum + " " + e.getMessage() + " " + trace[0] + trace[1] + trace[2] + Thread.holdsLock(Assumptions.class);
        }
    }

    static boolean aLocalOutlivesItsLoop() {
        Object local = new Object();
        WeakReference<Object> weak = new WeakReference<>(local);
        for (int i = 0; i < HOT; i++) shape.sides();
        System.gc();
        return weak.get() != null;
    }

    public static void main(String[] args) throws Throwable {
        System.out.println(anOverrideIsLoaded());
        System.out.println(newReceiversAppear());
        System.out.println(aClassIsInitialised());
        System.out.println(aCallSiteChanges());
        System.out.println(anInlinedFrameThrows());
        System.out.println(aLocalOutlivesItsLoop());
    }
}
