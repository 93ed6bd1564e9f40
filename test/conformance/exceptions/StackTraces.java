import static support.Show.*;

import java.util.*;

public class StackTraces {
    static class Custom extends RuntimeException {
        Custom() { this("constructors of the exception are left out"); }

        Custom(String message) { super(message); }
    }

    static class Builder {
        Builder() { throw new Custom(); }
    }

    interface WithDefault { default void run() { new Builder(); } }

    static class Initialiser { static final Throwable HERE = new Throwable("in an initialiser"); }

    static void print(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            e.printStackTrace(System.out);
        }
    }

    public static void main(String[] args) throws Throwable {
        print(new WithDefault() {}::run);
        print(() -> List.of(1).forEach(n -> Integer.parseInt("x" + n)));
        print(() -> System.arraycopy(args, 0, args, 0, 1));
        print(() -> new StringBuilder()
            .append(1)
            .insert(5, "the line is that of the call")
            .append(2));
        Initialiser.HERE.printStackTrace(System.out);
        Throwable refilled = Initialiser.HERE.fillInStackTrace();
        for (StackTraceElement e : new StackTraceElement[] {refilled.getStackTrace()[0], Thread.currentThread().getStackTrace()[0]}) {
            show("element", e.getClassLoaderName(), e.getModuleName(), e.getClassName(), e.getMethodName(), e.getFileName(), e.getLineNumber(), e.isNativeMethod());
        }
    }
}
