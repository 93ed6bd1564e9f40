import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

public class ForkJoin {
    static class Fibonacci extends RecursiveTask<Integer> {
        final int n;

        Fibonacci(int n) { this.n = n; }

        protected Integer compute() {
            if (n < 2) return n;
            ForkJoinTask<Integer> other = new Fibonacci(n - 1).fork();
            return new Fibonacci(n - 2).compute() + other.join();
        }
    }

    public static void main(String[] args) throws Throwable {
        show("own pool", new ForkJoinPool(3).invoke(new Fibonacci(18)));
        show("parallel stream", IntStream.range(0, 20_000).parallel().boxed().collect(Collectors.groupingByConcurrent(n -> n % 3, Collectors.counting())));
        int[] numbers = new Random(1).ints(20_000).toArray();
        Arrays.parallelSort(numbers);
        Arrays.parallelPrefix(numbers, (a, b) -> a ^ b);
        show("parallel arrays", Arrays.hashCode(numbers));
        attemptQuietly("failure", () -> IntStream.range(0, 100).parallel().map(n -> 1 / (n - 77)).sum());
    }
}
