// flags: -Xmx64m
// args: 24

import static support.Show.*;

public class LiveHeap {
    record Node(Node next, long[] payload) {}

    public static void main(String[] args) throws Throwable {
        Node[] chains = new Node[1000];
        for (int kilobyte = 0; kilobyte < Integer.parseInt(args[0]) << 10; kilobyte++) {
            long[] payload = new long[124];
            payload[123] = kilobyte;
            chains[kilobyte % 1000] = new Node(chains[kilobyte % 1000], payload);
        }
        System.gc();
        long sum = 0;
        for (Node chain : chains) for (Node node = chain; node != null; node = node.next) sum += node.payload[123];
        show("sum", sum);
    }
}
