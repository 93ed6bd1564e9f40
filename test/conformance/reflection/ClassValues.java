import static support.Show.*;

import java.util.*;

public class ClassValues {
    static final ClassValue<Integer> DEPTH = new ClassValue<>() {
        protected Integer computeValue(Class<?> type) {
            show("computing", type);
            return type.getSuperclass() == null ? 0 : 1 + get(type.getSuperclass());
        }
    };

    public static void main(String[] args) throws Throwable {
        show("depths", DEPTH.get(ArrayList.class), DEPTH.get(HashSet.class), DEPTH.get(int.class), DEPTH.get(int[].class));
        System.gc();
        DEPTH.remove(HashSet.class);
        show("again", DEPTH.get(ArrayList.class), DEPTH.get(HashSet.class));
    }
}
