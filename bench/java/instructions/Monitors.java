public class Monitors {
    static Monitors shared;
    long total;

    synchronized void add(int amount) { total += amount; }

    public static long uncontended() {
        shared = new Monitors();
        for (int i = 0; i < 1_000_000; i++) {
            synchronized (shared) {
                shared.add(i);
            }
        }
        return shared.total;
    }
}
