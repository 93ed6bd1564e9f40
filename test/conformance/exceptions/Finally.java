import static support.Show.*;

public class Finally {
    static final StringBuilder TRAIL = new StringBuilder();

    static int valueIsSaved() {
        int value = 1;
        try { return value; } finally { value = 2; }
    }

    static long overridesReturn() {
        try { return 1; } finally { return 2; }
    }

    static int swallows() {
        for (;;) {
            try { throw new Error(); } finally { break; }
        }
        return 3;
    }

    static void replaces() {
        try { throw new IllegalStateException("lost"); } finally { throw new IllegalArgumentException("wins"); }
    }

    static void nested() {
        for (int i = 0; i < 4; i++) {
            try {
                try {
                    if (i == 0) continue;
                    if (i == 1) throw new RuntimeException();
                    if (i == 3) return;
                    TRAIL.append("body ");
                } finally {
                    TRAIL.append("inner").append(i).append(' ');
                }
            } catch (RuntimeException e) {
                TRAIL.append("catch ");
            } finally {
                TRAIL.append("outer ");
            }
        }
    }

    public static void main(String[] args) throws Throwable {
        nested();
        show("results", valueIsSaved(), overridesReturn(), swallows(), TRAIL);
        attempt("replaced", () -> replaces());
    }
}
