import static support.Show.*;

import java.lang.invoke.*;
import java.lang.reflect.*;

/** Recursion whose every level passes through reflection, a handle or a proxy. */
public class StackOverflowThroughTheVm {
    static Method method;
    static MethodHandle handle;
    static Runnable proxy;

    public static void reflectively() throws Throwable {
        try {
            method.invoke(null);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    public static void byHandle() throws Throwable { handle.invokeExact(); }

    static int recover(int depth) {
        try {
            return recover(depth + 1);
        } catch (StackOverflowError e) {
            return new int[] {depth}.clone().length;
        }
    }

    public static void main(String[] args) throws Throwable {
        method = StackOverflowThroughTheVm.class.getMethod("reflectively");
        handle = MethodHandles.lookup().findStatic(StackOverflowThroughTheVm.class, "byHandle", MethodType.methodType(void.class));
        proxy = (Runnable) Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (self, called, arguments) -> {
            proxy.run();
            return null;
        });
        attemptQuietly("reflection", () -> reflectively());
        attemptQuietly("handle", () -> byHandle());
        attemptQuietly("proxy", () -> proxy.run());
        show("caught in the deepest frame", recover(0));
    }
}
