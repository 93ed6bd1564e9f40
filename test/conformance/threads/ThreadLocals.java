import static support.Show.*;

public class ThreadLocals {
    static final ThreadLocal<StringBuilder> OWN = ThreadLocal.withInitial(StringBuilder::new);
    static final InheritableThreadLocal<String> INHERITED = new InheritableThreadLocal<>() {
        protected String childValue(String parent) { return parent + ">child"; }
    };

    public static void main(String[] args) throws Throwable {
        OWN.get().append("main");
        INHERITED.set("root");
        start("child", () -> {
            show("child", OWN.get().append("c"), INHERITED.get());
            start("grandchild", () -> show("grandchild", OWN.get(), INHERITED.get())).join();
        }).join();
        for (int i = 0; i < 2000; i++) new ThreadLocal<Integer>().set(i);
        System.gc();
        show("main", OWN.get(), INHERITED.get());
        OWN.remove();
        show("removed", OWN.get().length(), Thread.currentThread().getContextClassLoader() == ClassLoader.getSystemClassLoader());
    }
}
