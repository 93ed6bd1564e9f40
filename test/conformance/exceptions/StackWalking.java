import static support.Show.*;

import java.lang.StackWalker.Option;
import java.util.function.*;
import java.util.stream.*;

public class StackWalking {
    static class Callee {
        static Class<?> caller() { return StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE).getCallerClass(); }
    }

    public static void print(long unused, String label) {
        StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE).forEach(frame -> show(label, frame, frame.getDeclaringClass(),
            frame.getMethodType(), frame.getDescriptor(), frame.getByteCodeIndex(), frame.getFileName(), frame.isNativeMethod()));
        show("with reflection frames", StackWalker.getInstance(Option.SHOW_REFLECT_FRAMES).<Object>walk(frames -> frames.map(f -> f.getMethodName()).toList()));
    }

    static long deep(int depth) { return depth > 0 ? deep(depth - 1) : StackWalker.getInstance().walk(Stream::count); }

    public static void main(String[] args) throws Throwable {
        print(0, "direct");
        Runnable lambda = () -> print(0, "lambda");
        lambda.run();
        StackWalking.class.getMethod("print", long.class, String.class).invoke(null, 0, "reflected");
        show("many batches", deep(2000));
        Supplier<Class<?>> reference = Callee::caller;
        show("caller", Callee.caller(), reference.get());
        attempt("needs the option", () -> StackWalker.getInstance().getCallerClass());
        attempt("no caller", () -> StackWalker.getInstance().walk(frames -> frames.skip(50).findFirst()));
        attempt("the stream does not outlive the walk", () -> StackWalker.getInstance().walk(frames -> frames).count());
    }
}
