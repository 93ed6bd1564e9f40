import java.util.function.*;

/** More for the fuzzer to mutate: the constants and attributes that came after Java 7. */
public sealed interface Modern {
    record Pair<T>(@Deprecated T first, long second) implements Modern {}

    final class Other implements Modern {
        private int secret;

        @Override
        public String describe() {
            IntSupplier reader = () -> secret++;
            Supplier<Other> maker = Other::new;
            return Modern.super.describe() + reader.getAsInt() + maker.get();
        }
    }

    default String describe() {
        return this instanceof Pair<?> pair ? twice(pair.second()) : "other";
    }

    private static String twice(long value) {
        return value + " " + value;
    }
}
