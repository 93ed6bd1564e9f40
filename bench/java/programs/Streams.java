import java.util.*;
import java.util.stream.*;

/** Pipelines of lambdas and collectors. */
public class Streams {
    record Order(int id, String customer, int quantity, double price) {}

    static final String[] NAMES = Words.generate(300, 7);

    public static long run() {
        List<Order> orders = IntStream.range(0, 20_000)
            .mapToObj(i -> new Order(i, NAMES[i * 7 % NAMES.length], 1 + i % 9, i * 13 % 500 / 4.0)).toList();
        Map<String, Double> revenue = orders.stream().filter(order -> order.quantity() > 2)
            .collect(Collectors.groupingBy(Order::customer, Collectors.summingDouble(order -> order.quantity() * order.price())));
        String best = revenue.entrySet().stream().sorted(Map.Entry.<String, Double>comparingByValue().thenComparing(Map.Entry::getKey))
            .limit(20).map(Map.Entry::getKey).collect(Collectors.joining(","));
        long letters = orders.stream().limit(5000).flatMap(order -> order.customer().chars().boxed()).distinct().count();
        long squares = LongStream.rangeClosed(1, 150_000).map(n -> n * n).filter(n -> n % 3 == 1).sum();
        int median = orders.stream().sorted(Comparator.comparingDouble(Order::price)).skip(10_000).findFirst().orElseThrow().id();
        return best.hashCode() + letters + squares + median;
    }
}
