import java.io.*;
import java.util.*;

/** Huffman coding through byte streams, with a 64-bit hash of the result. */
public class Compression {
    record Node(int weight, int symbol, Node zero, Node one) {}

    static final byte[] INPUT = String.join(" ", Words.generate(100_000, 9)).getBytes();

    static void assign(Node node, int code, int length, int[] codes, int[] lengths) {
        if (node.zero == null) {
            codes[node.symbol] = code;
            lengths[node.symbol] = length;
            return;
        }
        assign(node.zero, code << 1, length + 1, codes, lengths);
        assign(node.one, code << 1 | 1, length + 1, codes, lengths);
    }

    public static long run() throws IOException {
        int[] weights = new int[256], codes = new int[256], lengths = new int[256];
        for (byte symbol : INPUT) weights[symbol & 0xff]++;
        PriorityQueue<Node> queue = new PriorityQueue<>(Comparator.comparingInt(Node::weight));
        for (int symbol = 0; symbol < 256; symbol++) if (weights[symbol] > 0) queue.add(new Node(weights[symbol], symbol, null, null));
        while (queue.size() > 1) {
            Node zero = queue.poll(), one = queue.poll();
            queue.add(new Node(zero.weight + one.weight, -1, zero, one));
        }
        Node root = queue.poll();
        assign(root, 0, 0, codes, lengths);

        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        long bits = 0;
        int pending = 0;
        for (byte symbol : INPUT) {
            bits = bits << lengths[symbol & 0xff] | codes[symbol & 0xff];
            for (pending += lengths[symbol & 0xff]; pending >= 8; pending -= 8) packed.write((int) (bits >>> pending - 8));
        }

        InputStream in = new BufferedInputStream(new ByteArrayInputStream(packed.toByteArray()));
        long hash = 0xcbf29ce484222325L;
        Node node = root;
        for (int next; (next = in.read()) >= 0; ) {
            for (int bit = 7; bit >= 0; bit--) {
                node = (next >> bit & 1) == 0 ? node.zero : node.one;
                if (node.zero != null) continue;
                hash = (hash ^ node.symbol) * 0x100000001b3L;
                node = root;
            }
        }
        return hash;
    }
}
