import java.util.*;

public class Types {
    public static long casts() {
        Object[] values = {"text", 1, 2L, new ArrayList<>(), new int[0], new HashSet<>(), 3.0, new String[1]};
        long score = 0;
        for (int i = 0; i < 2_000_000; i++) {
            Object value = values[i & 7];
            if (value instanceof String) score += 1;
            else if (value instanceof Number number) score += number == values[1] ? 2 : 3;
            else if (value instanceof Collection) score += 5;
            else if (value instanceof Object[] array) score += array.length;
        }
        return score;
    }
}
