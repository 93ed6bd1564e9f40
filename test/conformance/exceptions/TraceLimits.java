import static support.Show.*;

public class TraceLimits {
    static Throwable deep(int depth) { return depth == 0 ? new Throwable() : deep(depth - 1); }

    static class Light extends Exception {
        Light() { super("light", null, false, false); }
    }

    static class Overriding extends Exception {
        public Throwable fillInStackTrace() { return super.fillInStackTrace(); }
    }

    public static void main(String[] args) throws Throwable {
        show("depth", deep(10).getStackTrace().length, deep(1022).getStackTrace().length, deep(3000).getStackTrace().length);
        show("not writable", new Light().getStackTrace().length, new Light().fillInStackTrace().getStackTrace().length);
        show("fillInStackTrace is left out", (Object[]) new Overriding().getStackTrace());
        Exception first = new Exception("first"), second = new Exception("second", first);
        first.initCause(second);
        first.printStackTrace(System.out);
        Throwable old = deep(2);
        System.gc();
        show("read after a collection", (Object[]) old.getStackTrace());
    }
}
