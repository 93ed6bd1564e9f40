// javac: -parameters

import static support.Show.*;

import java.io.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;

public class GenericSignatures {
    abstract static class Repository<K extends Comparable<K> & Serializable, V> extends AbstractMap<K, List<? super V>> {
        Map<String, ? extends V[]>[] index;

        abstract <R extends Number> R fold(final K from, Function<? super V, R> step, int... limits);
    }

    record Page<T>(List<T> items, int number) {}

    public static void main(String[] args) throws Throwable {
        for (TypeVariable<?> variable : Repository.class.getTypeParameters()) show(variable.getName(), (Object[]) variable.getBounds());
        show("supertype", Repository.class.getGenericSuperclass(), new ArrayList<Set<int[]>>() {}.getClass().getGenericSuperclass());
        show("field", ((GenericArrayType) Repository.class.getDeclaredField("index").getGenericType()).getGenericComponentType());
        for (Parameter parameter : Repository.class.getDeclaredMethods()[0].getParameters()) show("parameter", parameter, parameter.isNamePresent(), parameter.isVarArgs());
        for (RecordComponent component : Page.class.getRecordComponents()) {
            show("component", component, component.getGenericType(), component.getGenericSignature(), component.getAccessor().invoke(new Page<>(List.of("a"), 2)));
        }
        show("without names", (Object[]) String.class.getMethod("substring", int.class, int.class).getParameters());
    }
}
