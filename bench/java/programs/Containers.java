import java.util.*;

/** Hash maps, tree maps, lists, deques and sorting, on strings and boxed numbers. */
public class Containers {
    static final String[] WORDS = Words.generate(20_000, 3);

    public static long run() {
        Map<String, Integer> counts = new HashMap<>();
        for (String word : WORDS) counts.merge(word, 1, Integer::sum);
        List<Map.Entry<String, Integer>> ranking = new ArrayList<>(counts.entrySet());
        ranking.sort(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()));

        TreeMap<Integer, List<String>> buckets = new TreeMap<>();
        for (String word : WORDS) buckets.computeIfAbsent(word.hashCode() % 2000, key -> new ArrayList<>()).add(word);
        long checksum = ranking.subList(0, 100).hashCode() + buckets.headMap(0).size();

        Map<Integer, Integer> recent = new LinkedHashMap<>(16, 0.75f, true) {
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { return size() > 500; }
        };
        Deque<Integer> window = new ArrayDeque<>();
        Set<Integer> seen = new HashSet<>();
        for (int i = 0; i < 30_000; i++) {
            int key = i * i % 1543;
            if (recent.get(key) == null) recent.put(key, i);
            window.addLast(key);
            if (window.size() > 64 && seen.add(window.removeFirst())) checksum += i;
        }
        return checksum + recent.hashCode();
    }
}
