import static support.Show.*;

/** No thread here ever blocks or yields, so each makes progress only if the others are pre-empted. */
public class Preemption {
    static volatile int turn;

    static int spinByRecursion(int depth) { return turn != 21 ? 0 : depth == 0 ? 1 : spinByRecursion(depth - 1) + spinByRecursion(depth - 1); }

    public static void main(String[] args) throws Throwable {
        Thread other = start("other", () -> {
            for (int i = 1; i < 20; i += 2) {
                while (turn != i) {}
                turn++;
            }
        });
        for (int i = 0; i < 20; i += 2) {
            while (turn != i) {}
            turn++;
        }
        other.join();
        show("loops", turn++);
        Thread recursing = start("recursing", () -> spinByRecursion(100));
        Thread.sleep(20);
        turn++;
        recursing.join();
        show("calls without a loop", turn);
        Thread endless = new Thread(() -> { for (;;) {} });
        endless.setDaemon(true);
        endless.start();
        Thread.sleep(20);
        show("an empty loop", endless.getState());
    }
}
