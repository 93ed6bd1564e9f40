import static support.Show.*;

public class Switches {
    static int dense(int key) {
        int trail = 0;
        switch (key) {
            case -2: trail += 1;
            case -1: trail += 10; break;
            case 1: trail += 100;
            default: trail += 1000;
            case 2: trail += 10000; break;
            case 3: return -3;
        }
        return trail;
    }

    static int sparse(int key) {
        return switch (key) {
            case Integer.MIN_VALUE -> 1;
            case -1000 -> 2;
            case 0 -> 3;
            case 3, 77 -> 4;
            case 1 << 20 -> 5;
            case Integer.MAX_VALUE -> 6;
            default -> 0;
        };
    }

    static int atTheTop(int key) {
        return switch (key) { case Integer.MAX_VALUE - 2 -> 1; case Integer.MAX_VALUE - 1 -> 2; case Integer.MAX_VALUE -> 3; default -> 0; };
    }

    static int atTheBottom(int key) {
        return switch (key) { case Integer.MIN_VALUE -> 1; case Integer.MIN_VALUE + 1 -> 2; case Integer.MIN_VALUE + 2 -> 3; default -> 0; };
    }

    static int onlyDefault(int key) {
        switch (key) { default: return 9; }
    }

    static int text(String key) {
        return switch (key) { case "Aa" -> 1; case "BB" -> 2; case "" -> 3; default -> 0; };
    }

    public static void main(String[] args) throws Throwable {
        int[] keys = {Integer.MIN_VALUE, Integer.MIN_VALUE + 2, -1000, -3, -2, -1, 0, 1, 2, 3, 4, 77, 1 << 20, Integer.MAX_VALUE - 1, Integer.MAX_VALUE};
        for (int key : keys) show("key", key, dense(key), sparse(key), atTheTop(key), atTheBottom(key), onlyDefault(key), 5L + switch (key & 1) { case 0 -> key; default -> 1L; });
        for (String key : new String[] {"Aa", "BB", "C#", "", null}) attempt("string " + key, () -> text(key));
    }
}
