import static support.Show.*;

public class ExitStatus {
    public static void main(String[] args) throws Throwable {
        start("spinner", () -> { for (;;) Thread.onSpinWait(); });
        start("exiter", () -> {
            try {
                show("exiting", "only the low byte counts");
                System.exit(256 + 42);
            } finally {
                show("finally", "must not run");
            }
        });
        Thread.sleep(Long.MAX_VALUE);
    }
}
