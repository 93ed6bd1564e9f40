import static support.Show.*;

import java.lang.invoke.*;

public class CallSites {
    static final MutableCallSite SITE = new MutableCallSite(MethodHandles.constant(int.class, 1));
    static final MethodHandle CURRENT = SITE.dynamicInvoker();
    static final SwitchPoint VALID = new SwitchPoint();
    static final MethodHandle GUARDED = VALID.guardWithTest(MethodHandles.constant(int.class, 0), MethodHandles.constant(int.class, 1000));

    static int read() throws Throwable { return (int) CURRENT.invokeExact() + (int) GUARDED.invokeExact(); }

    public static void main(String[] args) throws Throwable {
        long total = 0;
        for (int i = 0; i < 120_000; i++) {
            total += read();
            if (i % 40_000 == 39_990) SITE.setTarget(MethodHandles.constant(int.class, i));
            if (i == 100_000) SwitchPoint.invalidateAll(new SwitchPoint[] {VALID});
        }
        show("hot code sees each new target", total);
        VolatileCallSite shared = new VolatileCallSite(MethodType.methodType(String.class));
        attempt("no target yet", () -> shared.dynamicInvoker().invoke());
        shared.setTarget(MethodHandles.constant(String.class, "set"));
        attempt("volatile", () -> shared.dynamicInvoker().invoke());
        attempt("wrong type", () -> shared.setTarget(CURRENT));
        attempt("constant", () -> new ConstantCallSite(CURRENT).setTarget(CURRENT));
    }
}
