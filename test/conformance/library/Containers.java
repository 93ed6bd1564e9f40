import static support.Show.*;

import java.util.*;
import java.util.stream.*;

public class Containers {
    public static void main(String[] args) throws Throwable {
        Random random = new Random(7);
        List<Collection<Integer>> collections = List.of(new ArrayList<>(), new LinkedList<>(), new ArrayDeque<>(), new HashSet<>(), new LinkedHashSet<>(), new TreeSet<>(), new PriorityQueue<>(), new Vector<>());
        for (Collection<Integer> collection : collections) {
            for (int i = 0; i < 600; i++) {
                if (i % 3 == 2) collection.remove(random.nextInt(100) << 10);
                else collection.add(random.nextInt(100) << 10);
            }
            collection.removeIf(n -> n % 3 == 0);
            show(collection.getClass().getSimpleName(), collection.size(), collection.toString().hashCode());
        }
        TreeMap<String, Integer> map = new TreeMap<>(Map.of("a", 1, "c", 3, "e", 5));
        show("navigation", map.floorEntry("d"), map.descendingMap(), map.subMap("b", "f"), map.compute("a", (key, value) -> null), map);
        List<Integer> list = new ArrayList<>(IntStream.range(0, 12).boxed().toList());
        Collections.shuffle(list, random);
        list.sort(Comparator.comparing(n -> n % 3));
        show("stable sort", list, BitSet.valueOf(new long[] {0x8000000000000005L, 1}));
        attempt("changed while iterating", () -> { for (Integer n : list) list.remove(n); });
        attempt("immutable", () -> List.of(1).add(2));
        attempt("bounds", () -> list.get(50));
    }
}
