import org.apache.logging.log4j.*;

public class Main {
    public static void main(String[] args) {
        Logger log = LogManager.getLogger();
        ThreadContext.put("user", "ada");
        log.debug("not shown");
        log.info("{} and {}", 1, new int[] {2, 3});
        log.error("failed", new IllegalStateException("on purpose"));
        for (int i = 0; i < 1000; i++) LogManager.getLogger("bulk").debug("line number {}", i);
        LogManager.shutdown();
    }
}
