package plugin;

import host.Events;

public class Clock implements Runnable {
    public Clock() {
        Events.subscribe(this);
    }

    public void run() {}
}
