import static support.Show.*;

public class Halt {
    public static void main(String[] args) throws Throwable {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> show("hook", "must not run")));
        show("halting", 7);
        Runtime.getRuntime().halt(7);
    }
}
