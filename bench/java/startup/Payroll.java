import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A short program of the usual modern kind: records, lambdas, streams, concatenation and printf. */
public class Payroll {
    record Employee(String name, String team, double salary) {}

    public static void main(String[] args) {
        var staff = List.of(
            new Employee("north", "build", 5200), new Employee("east", "build", 4800.5),
            new Employee("south", "sales", 3900), new Employee("west", "sales", 6100.25));
        staff.stream()
            .collect(Collectors.groupingBy(Employee::team, TreeMap::new, Collectors.averagingDouble(Employee::salary)))
            .forEach((team, mean) -> System.out.printf("%-8s %,10.2f%n", team, mean));
        staff.stream().filter(e -> e.salary() > 5000).map(e -> "above 5000: " + e).sorted().forEach(System.out::println);
    }
}
