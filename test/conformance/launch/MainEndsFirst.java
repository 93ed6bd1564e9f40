import static support.Show.*;

public class MainEndsFirst {
    public static void main(String[] args) throws Throwable {
        Thread main = Thread.currentThread();
        show("main", main.getName(), main.getId(), main.getPriority(), main.isDaemon(), main.getThreadGroup().getName(), main.getThreadGroup().getParent().getName());
        start("survivor", () -> {
            main.join();
            show("after main", main.getState(), main.isAlive(), main.getThreadGroup());
            start("grandchild", () -> {
                Thread.sleep(20);
                show("the VM waits for", Thread.currentThread().getName());
            });
        });
    }
}
