import java.util.concurrent.Phaser;

public class Main {
    /** Makes the unlucky timing certain. */
    static final Phaser BOTH_STARTED = new Phaser(2);

    public static void main(String[] args) throws Exception {
        Thread left = start("left", () -> System.out.println(Units.NAME));
        Thread right = start("right", () -> System.out.println(Formats.NAME));
        while (BOTH_STARTED.getPhase() == 0) Thread.sleep(10);
        left.join(300);
        System.out.println("still waiting: " + (left.isAlive() && right.isAlive()));
    }

    static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}

class Units {
    static final String NAME;

    static {
        Main.BOTH_STARTED.arriveAndAwaitAdvance();
        NAME = "units for " + Formats.NAME;
    }
}

class Formats {
    static final String NAME;

    static {
        Main.BOTH_STARTED.arriveAndAwaitAdvance();
        NAME = "formats for " + Units.NAME;
    }
}
