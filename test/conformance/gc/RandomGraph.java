// flags: -Xmx32m

import static support.Show.*;

import java.util.*;

/** Rewires a graph at random while objects of every age and size die, and checks what stays reachable. */
public class RandomGraph {
    static final class Node {
        final int id;
        final long[] padding;
        final Node[] edges = new Node[2];

        Node(int id, int size) {
            this.id = id;
            padding = new long[size];
            padding[size - 1] = ~id;
        }
    }

    public static void main(String[] args) throws Throwable {
        Random random = new Random(11);
        Node[] roots = new Node[2000];
        Arrays.setAll(roots, i -> new Node(i, 1));
        for (int step = 1; step <= 60_000; step++) {
            Node node = new Node(step, step % 5000 == 0 ? 100_000 : 1 + random.nextInt(120));
            if (step % 4 == 0) node.edges[0] = roots[random.nextInt(roots.length)];
            if (step % 3 == 0) roots[random.nextInt(roots.length)].edges[1] = node;
            else roots[random.nextInt(roots.length)] = node;
            if (step % 20_000 != 0) continue;
            Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            long sum = 0;
            for (ArrayDeque<Node> work = new ArrayDeque<>(Arrays.asList(roots)); !work.isEmpty(); ) {
                Node next = work.pop();
                if (!seen.add(next)) continue;
                sum += next.id * 31L + next.padding[next.padding.length - 1];
                for (Node edge : next.edges) if (edge != null) work.push(edge);
            }
            show("reachable", seen.size(), sum);
            System.gc();
        }
    }
}
