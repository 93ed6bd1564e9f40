package plugin;

import shop.Order;
import shop.Till;

public class Customer implements Runnable {
    public void run() {
        Till.ringUp(new Order("tea"));
    }
}
