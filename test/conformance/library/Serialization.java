import static support.Show.*;

import java.io.*;
import java.math.*;
import java.util.*;

public class Serialization {
    record Point(int x, String name) implements Serializable {}
    enum Colour { RED }
    static class Unserializable { int reset = 5; }

    static class Node extends Unserializable implements Serializable {
        static int shared = 1;
        final long id;
        transient int skipped = 9;
        Node next;
        Object[] extras;

        Node(long id) { this.id = id; }

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            skipped = -1;
        }
    }

    public static void main(String[] args) throws Throwable {
        Node node = new Node(1L << 40);
        node.next = node;
        node.reset = 0;
        node.extras = new Object[] {new Point(1, "p"), Colour.RED, new double[] {0.5}, new TreeMap<>(Map.of("k", List.of('c'))), int[].class, new BigDecimal("1.50")};
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(node);
        }
        show("stream", bytes.size(), Arrays.hashCode(bytes.toByteArray()), ObjectStreamClass.lookup(Node.class).getSerialVersionUID());
        Node copy = (Node) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        show("copy", copy.id, copy.next == copy, copy.skipped, copy.reset, copy.extras);
        attempt("refused", () -> new ObjectOutputStream(bytes).writeObject(new Unserializable()));
    }
}
