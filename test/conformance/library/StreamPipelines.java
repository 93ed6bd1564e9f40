import static support.Show.*;

import java.util.*;
import java.util.stream.*;

public class StreamPipelines {
    record Sale(String region, int units, double price) {}

    public static void main(String[] args) throws Throwable {
        List<Sale> sales = IntStream.range(0, 40).mapToObj(i -> new Sale("NESW".substring(i % 4, i % 4 + 1), i * 7 % 11, i * 0.1)).toList();
        show("grouping", sales.stream().collect(Collectors.groupingBy(Sale::region, TreeMap::new, Collectors.summingDouble(s -> s.units() * s.price()))));
        show("statistics", sales.stream().mapToInt(Sale::units).summaryStatistics(), sales.stream().max(Comparator.comparing(Sale::units).thenComparing(Sale::price)));
        show("teeing", sales.stream().collect(Collectors.teeing(Collectors.counting(), Collectors.partitioningBy(s -> s.units() > 5, Collectors.counting()), (all, split) -> all + " " + split)).toString());
        StringBuilder visited = new StringBuilder();
        show("laziness", Stream.iterate(1, n -> n * 3).peek(visited::append).flatMap(n -> Stream.of(n, -n)).dropWhile(n -> n < 5).limit(3).toList(), visited);
        attempt("duplicate key", () -> sales.stream().collect(Collectors.toMap(Sale::region, Sale::units)));
        attempt("empty", () -> Stream.empty().findAny().orElseThrow());
    }
}
