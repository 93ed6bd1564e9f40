package plugin;

import java.util.function.Supplier;
import shop.Order;

public class Orders implements Supplier<Order> {
    public Order get() {
        return new Order("tea");
    }
}
