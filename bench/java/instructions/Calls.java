import java.lang.invoke.*;
import java.util.function.IntUnaryOperator;

public class Calls {
    interface Step { int apply(int n); }
    abstract static class Base implements Step {}
    static class Add extends Base { public int apply(int n) { return n + 3; } }
    static class Mix extends Base { public int apply(int n) { return n ^ n >>> 5; } }
    static class Scale extends Base { public int apply(int n) { return n * 7; } }
    static class Offset extends Scale { public int apply(int n) { return super.apply(n) + 1; } }

    static final MethodHandle MIX;

    static {
        try {
            MIX = MethodHandles.lookup().findStatic(Calls.class, "mix", MethodType.methodType(int.class, int.class, int.class));
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    static int mix(int a, int b) { return a * 31 + b; }

    static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

    public static long statics() { return fibonacci(30); }

    public static long special() {
        Offset offset = new Offset();
        int value = 1;
        for (int i = 0; i < 1_500_000; i++) value = offset.apply(value ^ i);
        return value;
    }

    public static long virtual() {
        Base[] steps = {new Add(), new Mix(), new Scale(), new Mix()};
        int value = 1;
        for (int i = 0; i < 2_000_000; i++) value = steps[i & 3].apply(value);
        return value;
    }

    public static long interfaces() {
        Step[] steps = {new Add(), new Mix(), new Scale(), new Mix()};
        int value = 1;
        for (int i = 0; i < 2_000_000; i++) value = steps[i & 3].apply(value);
        return value;
    }

    public static long lambdas() {
        int value = 1;
        for (int i = 0; i < 500_000; i++) {
            int captured = i;
            IntUnaryOperator step = n -> n * 31 + captured;
            value = step.applyAsInt(value);
        }
        return value;
    }

    public static long handles() throws Throwable {
        int value = 1;
        for (int i = 0; i < 500_000; i++) value = (int) MIX.invokeExact(value, i);
        return value;
    }
}
