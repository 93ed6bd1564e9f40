/** Classic table-filling algorithms: a sieve, edit distance, a knapsack and a matrix product. */
public class Tables {
    static int primes(int limit) {
        boolean[] composite = new boolean[limit];
        int count = 0;
        for (int n = 2; n < limit; n++) {
            if (composite[n]) continue;
            count++;
            for (int multiple = 2 * n; multiple < limit; multiple += n) composite[multiple] = true;
        }
        return count;
    }

    static int editDistance(char[] a, char[] b) {
        int[][] cost = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) cost[i][0] = i;
        for (int j = 0; j <= b.length; j++) cost[0][j] = j;
        for (int i = 1; i <= a.length; i++) {
            for (int j = 1; j <= b.length; j++) {
                int replace = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
            }
        }
        return cost[a.length][b.length];
    }

    static long knapsack(int items, int capacity) {
        long[] best = new long[capacity + 1];
        for (int item = 1; item <= items; item++) {
            int weight = item * 37 % 101 + 1, value = item * 53 % 211;
            for (int room = capacity; room >= weight; room--) {
                if (best[room - weight] + value > best[room]) best[room] = best[room - weight] + value;
            }
        }
        return best[capacity];
    }

    static double productTrace(int size) {
        double[][] matrix = new double[size][size], product = new double[size][size];
        for (int i = 0; i < size; i++) for (int j = 0; j < size; j++) matrix[i][j] = (i - 2.0 * j) / size;
        double trace = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) for (int k = 0; k < size; k++) product[i][j] += matrix[i][k] * matrix[k][j];
            trace += product[i][i];
        }
        return trace;
    }

    public static long run() {
        char[] a = String.join(" ", Words.generate(90, 1)).toCharArray(), b = String.join(" ", Words.generate(90, 2)).toCharArray();
        return primes(1_000_000) + 31L * editDistance(a, b) + knapsack(300, 4000) + Double.doubleToLongBits(productTrace(100));
    }
}
