import static support.Show.*;

import java.util.*;

public class HooksOnExit {
    public static void main(String[] args) throws Throwable {
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            show("hook", main.isAlive(), Arrays.stream(main.getStackTrace()).anyMatch(frame -> frame.getMethodName().equals("exit")));
            throw new IllegalStateException("a failing hook does not change the status");
        }));
        System.exit(3);
    }
}
