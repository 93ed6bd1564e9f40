import static support.Show.*;

import java.util.*;
import java.util.function.*;

public class MethodReferences {
    static class Base { protected String name() { return "base"; } }

    static class Derived extends Base {
        protected String name() { return "derived"; }
        Supplier<String> inherited() { return super::name; }
        private int secret() { return 7; }
    }

    static long twice(long value) { return value * 2; }

    static String list(String... items) { return String.join("+", items); }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) throws Throwable {
        Derived derived = new Derived();
        show("kinds", ((Supplier<String>) derived::name).get(), ((Function<Base, String>) Base::name).apply(derived), derived.inherited().get(),
            ((IntSupplier) derived::secret).getAsInt(), ((Supplier<Base>) Derived::new).get().name(), ((IntFunction<long[]>) long[]::new).apply(2),
            ((ToIntFunction<List<?>>) List::size).applyAsInt(List.of(1)), ((Supplier<List<?>>) List::of).get(), ((UnaryOperator<int[]>) int[]::clone).apply(new int[1]));
        show("adaptation", ((Function<Integer, Long>) MethodReferences::twice).apply(4), ((IntToDoubleFunction) MethodReferences::twice).applyAsDouble(5),
            ((Function<Character, Object>) MethodReferences::twice).apply('a'), ((ToLongFunction<Integer>) Integer::valueOf).applyAsLong(6),
            ((BinaryOperator<String>) MethodReferences::list).apply("a", "b"), ((Function<Object, Class<?>>) Object::getClass).apply(1));
        ((LongConsumer) MethodReferences::twice).accept(1);
        Derived none = null;
        attempt("bound to null", () -> (Supplier<String>) none::name);
        attempt("null receiver", () -> ((Function<String, Integer>) String::length).apply(null));
        attempt("null to unbox", () -> ((Function<Long, Long>) MethodReferences::twice).apply(null));
        attempt("wrong type", () -> ((Function) (Function<String, Integer>) String::length).apply(1));
    }
}
