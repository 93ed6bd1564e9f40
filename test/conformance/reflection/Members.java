import static support.Show.*;

import java.io.*;
import java.lang.reflect.*;
import java.util.*;

public class Members {
    interface Service { int CONSTANT = 1; void serve() throws IOException; default void rest() {} static void helper() {} }

    abstract static class Sample<T> implements Service, Comparable<Sample<T>> {
        public static final String NAME = "n";
        protected transient volatile long[] counts;
        private T value;

        static { System.out.println("listing members does not initialise"); }

        public Sample() {}
        private Sample(T value, int... rest) throws IllegalStateException, Exception {}

        public int compareTo(Sample<T> other) { return 0; }
        protected static synchronized native double measure(char c, Object[][] grid);
        abstract <E extends Exception> T risky(E e) throws E;
    }

    public static void main(String[] args) throws Throwable {
        for (Class<?> type : new Class<?>[] {Sample.class, Service.class, int[].class, int.class}) {
            show("declared fields", (Object[]) type.getDeclaredFields());
            showSorted("public fields", type.getFields());
            showSorted("constructors", type.getDeclaredConstructors());
            showSorted("declared methods", Arrays.stream(type.getDeclaredMethods()).map(m -> m.toGenericString() + (m.isBridge() ? " bridge" : "")).toArray());
            showSorted("public methods", Arrays.stream(type.getMethods()).map(Method::getName).toArray());
        }
        attempt("missing method", () -> Sample.class.getMethod("risky", Exception.class));
        attempt("missing field", () -> Sample.class.getDeclaredField("other"));
        attempt("hidden field", () -> Class.class.getDeclaredField("classLoader"));
        show("copies", Sample.class.getField("NAME") == Sample.class.getField("NAME"), Sample.class.getField("NAME").equals(Sample.class.getField("NAME")));
    }
}
