import static java.lang.invoke.MethodType.methodType;
import static support.Show.*;

import java.lang.invoke.*;
import java.util.function.*;

/** The bootstrap methods behind lambdas, concatenation and records, called by hand as frameworks do. */
public class Metafactories {
    private static String repeat(String text, int times) { return text.repeat(times); }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle repeat = lookup.findStatic(Metafactories.class, "repeat", methodType(String.class, String.class, int.class));
        CallSite site = LambdaMetafactory.metafactory(lookup, "apply", methodType(Function.class, String.class),
            methodType(Object.class, Object.class), repeat, methodType(String.class, Integer.class));
        show("lambda", ((Function<Integer, String>) site.getTarget().invokeExact("ab")).apply(3));
        attempt("mismatch", () -> LambdaMetafactory.metafactory(lookup, "run", methodType(Runnable.class), methodType(void.class), repeat, methodType(void.class)));
        MethodType operands = methodType(String.class, long.class, char.class, Object.class, float.class);
        show("concatenation", StringConcatFactory.makeConcatWithConstants(lookup, "concat", operands, "<\1\2\1\1\1>", "-").getTarget().invoke(1, 'c', null, 2));
        MethodHandle length = lookup.findVirtual(String.class, "length", methodType(int.class));
        MethodHandle toText = (MethodHandle) java.lang.runtime.ObjectMethods.bootstrap(lookup, "toString", MethodHandle.class, String.class, "length", length);
        show("record methods", toText.invoke("four"), ConstantBootstraps.getStaticFinal(lookup, "MAX_VALUE", int.class));
    }
}
