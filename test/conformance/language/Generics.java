import static support.Show.*;

import java.io.*;
import java.util.*;
import java.util.function.*;

public class Generics {
    static class Cell<T extends Comparable<T>> implements Comparable<Cell<T>>, Supplier<T> {
        final T value;

        Cell(T value) { this.value = value; }

        public T get() { return value; }

        public int compareTo(Cell<T> other) { return value.compareTo(other.value); }
    }

    @SuppressWarnings("unchecked")
    static <E extends Throwable> void sneak(Throwable thrown) throws E { throw (E) thrown; }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) throws Throwable {
        show("bridges", Collections.max(List.of(new Cell<>("a"), new Cell<>("c"))).get());
        attempt("a bridge casts", () -> ((Comparable) new Cell<>(1)).compareTo("text"));
        List<String> polluted = (List) List.of(1);
        attempt("no cast needed", () -> (Object) polluted.get(0));
        attempt("the caller casts", () -> polluted.get(0).length());
        attempt("checked exceptions are javac's business", () -> Generics.<RuntimeException>sneak(new IOException("sneaked")));
    }
}
