import static support.Show.*;

import java.util.*;

public class FailedCasts {
    static class Local {}

    public static void main(String[] args) throws Throwable {
        Object[] values = {null, "s", new Local(), new int[0], new Local[0][], new ArrayList<>(), new java.sql.Date(0)};
        for (Object value : values) {
            attempt("to String", () -> (String) value != null);
            attempt("to Local", () -> (Local) value != null);
            attempt("to List", () -> (List<?>) value != null);
            attempt("to long[]", () -> (long[]) value != null);
            attempt("to Local[]", () -> (Local[]) value != null);
        }
    }
}
