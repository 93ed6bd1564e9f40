import java.util.*;

/** Dijkstra's algorithm and a breadth-first search, written with records and the collections. */
public class ShortestPaths {
    record Point(int x, int y) {}
    record Edge(Point to, int length) {}
    record Visit(Point point, long distance) implements Comparable<Visit> {
        public int compareTo(Visit other) { return Long.compare(distance, other.distance); }
    }

    public static long run() {
        int size = 70;
        Random random = new Random(4);
        Map<Point, List<Edge>> graph = new HashMap<>();
        for (int x = 0; x < size; x++) {
            for (int y = 0; y < size; y++) {
                List<Edge> edges = new ArrayList<>();
                for (int[] step : new int[][] {{1, 0}, {0, 1}, {size - 1, 0}, {0, size - 1}}) {
                    edges.add(new Edge(new Point((x + step[0]) % size, (y + step[1]) % size), 1 + random.nextInt(20)));
                }
                graph.put(new Point(x, y), edges);
            }
        }
        Map<Point, Long> distances = new HashMap<>();
        PriorityQueue<Visit> queue = new PriorityQueue<>(List.of(new Visit(new Point(0, 0), 0)));
        while (!queue.isEmpty()) {
            Visit visit = queue.poll();
            if (distances.putIfAbsent(visit.point, visit.distance) != null) continue;
            for (Edge edge : graph.get(visit.point)) {
                if (!distances.containsKey(edge.to)) queue.add(new Visit(edge.to, visit.distance + edge.length));
            }
        }
        long total = 0;
        for (long distance : distances.values()) total += distance;

        Set<Point> reached = new HashSet<>();
        for (Queue<Point> frontier = new LinkedList<>(List.of(new Point(0, 0))); !frontier.isEmpty(); ) {
            for (Edge edge : graph.get(frontier.remove())) if (edge.length < 16 && reached.add(edge.to)) frontier.add(edge.to);
        }
        return total * 31 + reached.size();
    }
}
