import static java.lang.invoke.MethodType.methodType;
import static support.Show.*;

import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;

public class DirectHandles {
    static class Base { String name() { return "base"; } }

    static class Target extends Base implements Comparable<Target> {
        static double shared = 0.5;
        private long count;

        Target(long count) { this.count = count; }

        String name() { return "target"; }

        public int compareTo(Target other) { return Long.compare(count, other.count); }

        static MethodHandle superName() throws Exception { return MethodHandles.lookup().findSpecial(Base.class, "name", methodType(String.class), Target.class); }
    }

    public static void main(String[] args) throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Target target = (Target) lookup.findConstructor(Target.class, methodType(void.class, long.class)).invokeExact(1L << 40);
        MethodHandle virtual = lookup.findVirtual(Base.class, "name", methodType(String.class));
        MethodHandle max = lookup.findStatic(Math.class, "max", methodType(double.class, double.class, double.class));
        show("calls", (String) virtual.invokeExact((Base) target), virtual.invoke(new Base()), Target.superName().invoke(target), (double) max.invokeExact(1.5, 2.5),
            lookup.findVirtual(Comparable.class, "compareTo", methodType(int.class, Object.class)).invoke(target, new Target(0)),
            lookup.findVirtual(List.class, "toString", methodType(String.class)).invoke(List.of(1)),
            MethodHandles.publicLookup().findVirtual(int[].class, "clone", methodType(Object.class)).invoke(new int[2]), lookup.bind("abc", "length", methodType(int.class)).invoke());
        lookup.findSetter(Target.class, "count", long.class).invoke(target, 9);
        lookup.findStaticSetter(Target.class, "shared", double.class).invokeExact(2.5);
        show("fields", lookup.findGetter(Target.class, "count", long.class).invoke(target), lookup.findStaticGetter(Target.class, "shared", double.class).invoke());
        show("descriptions", virtual, lookup, lookup.revealDirect(max), MethodHandles.reflectAs(Method.class, virtual), lookup.unreflect(Target.class.getDeclaredMethod("name")).invoke(target));
        attempt("inexact", () -> (int) max.invokeExact(1, 2));
        attempt("converted", () -> max.invoke(1, (Object) 2f));
        attempt("inconvertible", () -> max.invoke("a", 2));
        attempt("null receiver", () -> virtual.invoke(null));
        attempt("null handle", () -> ((MethodHandle) null).invoke());
        attempt("no such method", () -> lookup.findVirtual(Base.class, "name", methodType(int.class)));
        attempt("not static", () -> lookup.findStatic(Base.class, "name", methodType(String.class)));
        attempt("no such field", () -> lookup.findGetter(Target.class, "count", int.class));
        attempt("caller-sensitive", () -> lookup.findStatic(Class.class, "forName", methodType(Class.class, String.class)).invoke("DirectHandles$Base"));
    }
}
