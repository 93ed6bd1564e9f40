import static java.lang.invoke.MethodHandles.*;
import static java.lang.invoke.MethodType.methodType;
import static support.Show.*;

import java.io.*;
import java.lang.invoke.*;
import java.util.*;
import java.util.function.*;

public class HandleCombinators {
    static int add(int a, int b) { return a + b; }

    static boolean isSmall(int a) { return a < 10; }

    static String recover(ArithmeticException e, int a, int b) { return e.getMessage() + " " + a; }

    static String divide(int a, int b) { return "quotient " + a / b; }

    static String cleanUp(Throwable thrown, String result) { return result + " cleaned"; }

    static MethodHandle own(String name) throws Exception {
        return lookup().unreflect(Arrays.stream(HandleCombinators.class.getDeclaredMethods()).filter(m -> m.getName().equals(name)).findAny().get());
    }

    public static void main(String[] args) throws Throwable {
        MethodHandle add = own("add"), divide = own("divide"), increment = insertArguments(add, 0, 1);
        show("arguments", increment.invoke(2), dropArguments(increment, 0, String.class).invoke("", 3), permuteArguments(divide, divide.type(), 1, 0).invoke(2, 10),
            filterArguments(add, 0, increment, increment).invoke(1, 1), foldArguments(add, increment).invoke(5), collectArguments(divide, 0, add).invoke(4, 4, 2));
        show("arrays", add.asSpreader(int[].class, 2).invoke(new int[] {3, 4}), identity(long[].class).asCollector(long[].class, 2).invoke(1, 2),
            add.invokeWithArguments(List.of(5, 6)), arrayElementGetter(String[].class).invoke(new String[] {"s"}, 0),
            lookup().findStatic(String.class, "format", methodType(String.class, String.class, Object[].class)).invoke("%s-%s", 1, "b"));
        MethodHandle guarded = guardWithTest(own("isSmall"), increment, dropArguments(constant(int.class, -1), 0, int.class));
        show("control", guarded.invoke(1), guarded.invoke(50), catchException(divide, ArithmeticException.class, own("recover")).invoke(1, 0),
            tryFinally(divide, own("cleanUp")).invoke(6, 3), countedLoop(constant(int.class, 10), zero(int.class), add).invoke());
        show("casts", explicitCastArguments(add, methodType(byte.class, double.class, boolean.class)).invoke(200.9, true), exactInvoker(add.type()).invoke(add, 1, 2));
        attempt("throwing", () -> throwException(void.class, IOException.class).invoke(new IOException("thrown")));
        show("as an interface", MethodHandleProxies.asInterfaceInstance(IntBinaryOperator.class, add).applyAsInt(20, 22));
        int total = 0;
        for (int i = 0; i < 20_000; i++) total += (int) guarded.invokeExact(i & 15);
        show("hot", total);
    }
}
