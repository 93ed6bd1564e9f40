import static support.Show.*;

import java.io.*;
import java.util.*;

public class ArrayStores {
    public static void main(String[] args) throws Throwable {
        Object[][] arrays = {
            new Object[1], new String[1], new Number[1], new Comparable<?>[1], new Serializable[1], new Cloneable[1], new int[1][],
            new Object[1][], new CharSequence[1][]
        };
        Object[] values = {null, "s", 1, new Object(), new int[0], new long[0], new String[0], new int[0][], new ArrayList<>()};
        for (Object[] array : arrays) {
            for (Object value : values) attempt(array.getClass().getSimpleName(), () -> { array[0] = value; });
        }
    }
}
