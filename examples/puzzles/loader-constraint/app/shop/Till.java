package shop;

public class Till {
    public static void ringUp(Order order) {
        System.out.println("sold " + order.item());
    }
}
