// javac: -g

import static support.Show.*;

public class NullMessagesWithNames {
    String name;

    int measure(String parameter, boolean reassign) {
        if (reassign) parameter = name;
        return parameter.length();
    }

    int own() { return name.length(); }

    public static void main(String[] args) throws Throwable {
        attempt("parameter", () -> new NullMessagesWithNames().measure(null, false));
        attempt("reassigned", () -> new NullMessagesWithNames().measure("", true));
        attempt("this", () -> new NullMessagesWithNames().own());
        attempt("locals", () -> {
            { int[] earlier = {1}; earlier[0]++; }
            long[][] rows = new long[3][];
            int row = 2;
            return rows[row][0];
        });
        try {
            Object local = null;
            local.toString();
        } catch (NullPointerException e) {
            e.fillInStackTrace();
            show("the message outlives its trace", e.getMessage());
        }
    }
}
