public class Fields {
    static int counter;
    static long total;
    int value;
    long sum;
    Fields next;

    public static long instance() {
        Fields node = new Fields();
        node.next = new Fields();
        node.next.next = node;
        for (int i = 0; i < 3_000_000; i++) {
            node.value += node.next.value + i;
            node.sum += node.value;
            node = node.next;
        }
        return node.sum;
    }

    public static long statics() {
        counter = 0;
        total = 0;
        for (int i = 0; i < 4_000_000; i++) {
            counter = counter * 3 + i;
            total += counter;
        }
        return total;
    }
}
