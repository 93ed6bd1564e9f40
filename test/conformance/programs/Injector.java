import static support.Show.*;

import java.lang.annotation.*;
import java.lang.reflect.*;
import java.math.*;
import java.util.*;
import java.util.function.*;

/** A small framework: annotated constructors, generic providers, an intercepting proxy and life-cycle methods. */
public class Injector {
    @Retention(RetentionPolicy.RUNTIME) @interface Setting { String value(); }
    @Retention(RetentionPolicy.RUNTIME) @interface Cached {}

    public interface Prices { @Cached BigDecimal of(String item); int lookups(); }

    public static class Catalogue implements Prices {
        @Setting("markup") private double markup;
        private int lookups;

        public BigDecimal of(String item) {
            lookups++;
            return BigDecimal.valueOf(item.length() * markup).setScale(2, RoundingMode.HALF_UP);
        }

        public int lookups() { return lookups; }
    }

    record Till(Prices prices, Supplier<Prices> later, @Setting("currency") String currency) {}

    final Map<Class<?>, Class<?>> bindings = Map.of(Prices.class, Catalogue.class);
    final Map<String, Object> settings = Map.of("markup", 1.175, "currency", "EUR");
    final Map<Class<?>, Object> singletons = new HashMap<>();

    Object resolve(Type type, Setting setting) throws ReflectiveOperationException {
        if (setting != null) return settings.get(setting.value());
        if (type instanceof ParameterizedType generic) return (Supplier<?>) () -> singletons.get(generic.getActualTypeArguments()[0]);
        Class<?> wanted = (Class<?>) type;
        if (singletons.containsKey(wanted)) return singletons.get(wanted);
        Constructor<?> constructor = bindings.getOrDefault(wanted, wanted).getDeclaredConstructors()[0];
        List<Object> arguments = new ArrayList<>();
        for (Parameter parameter : constructor.getParameters()) arguments.add(resolve(parameter.getParameterizedType(), parameter.getAnnotation(Setting.class)));
        Object made = constructor.newInstance(arguments.toArray());
        for (Field field : made.getClass().getDeclaredFields()) {
            if (field.isAnnotationPresent(Setting.class) && !Modifier.isFinal(field.getModifiers())) field.set(made, resolve(null, field.getAnnotation(Setting.class)));
        }
        singletons.put(wanted, wanted.isInterface() ? intercept(wanted, made) : made);
        return singletons.get(wanted);
    }

    static Object intercept(Class<?> type, Object target) {
        Map<List<Object>, Object> cache = new HashMap<>();
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (!method.isAnnotationPresent(Cached.class)) return method.invoke(target, arguments);
            List<Object> key = Arrays.asList(arguments);
            if (!cache.containsKey(key)) cache.put(key, method.invoke(target, arguments));
            return cache.get(key);
        });
    }

    public static void main(String[] args) throws Throwable {
        Till till = (Till) new Injector().resolve(Till.class, null);
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < 5000; i++) total = total.add(till.prices().of("x".repeat(i % 40)));
        show("total", total, till.currency(), till.later().get().lookups());
        try {
            till.prices().of(null);
        } catch (UndeclaredThrowableException e) {
            e.printStackTrace(System.out);
        }
    }
}
