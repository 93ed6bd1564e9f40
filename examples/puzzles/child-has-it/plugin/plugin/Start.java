package plugin;

import host.Beans;

public class Start implements Runnable {
    public void run() {
        System.out.println("settings: " + Beans.create("plugin.Settings"));
    }
}
