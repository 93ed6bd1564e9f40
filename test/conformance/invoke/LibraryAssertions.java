// flags: -esa -Djdk.internal.lambda.disableEagerInitialization=true
import static java.lang.invoke.MethodType.methodType;
import static support.Show.*;

import java.lang.invoke.*;
import java.util.*;

/** With its assertions on, java.lang.invoke checks each member that the VM resolves. The property makes it link every site. */
public class LibraryAssertions {
    record Point(int x) {}

    static int counter;

    public static void main(String[] args) throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        List<MethodHandle> handles = List.of(
                lookup.findVirtual(List.class, "size", methodType(int.class)),
                lookup.findVirtual(List.class, "hashCode", methodType(int.class)),
                lookup.findVirtual(List.class, "getClass", methodType(Class.class)),
                lookup.findVirtual(ArrayList.class, "stream", methodType(java.util.stream.Stream.class)),
                lookup.findVirtual(AbstractList.class, "isEmpty", methodType(boolean.class)),
                lookup.findVirtual(String.class, "length", methodType(int.class)),
                lookup.unreflect(Comparator.class.getMethod("equals", Object.class)),
                lookup.findConstructor(Point.class, methodType(void.class, int.class)),
                lookup.findGetter(Point.class, "x", int.class),
                lookup.findStaticSetter(LibraryAssertions.class, "counter", int.class));
        handles.forEach(handle -> show("revealed", lookup.revealDirect(handle)));
        show("invoked", handles.get(1).invoke(List.of(1)), handles.get(7).invoke(3) + " at " + counter);
        MethodHandle invoker = lookup.findVirtual(MethodHandle.class, "invokeExact", methodType(int.class, String.class));
        show("through an invoker", invoker.invoke(handles.get(5), "four"));
        attempt("reflected", () -> MethodHandle.class.getMethod("invoke", Object[].class).invoke(invoker, (Object) new Object[0]));
    }
}
