import static support.Show.*;

/** Shapes that overflow a collector that recurses, or whose mark stack is bounded. */
public class DeepStructures {
    record Link(Link next, Object side) {}

    public static void main(String[] args) throws Throwable {
        Link chain = null;
        for (int i = 0; i < 300_000; i++) chain = new Link(chain, i % 2 == 0 ? new Link(null, null) : null);
        Object[] wide = new Object[200_000];
        for (int i = 0; i < wide.length; i++) wide[i] = new Object[] {wide};
        System.gc();
        int length = 0, cycles = 0;
        for (; chain != null; chain = chain.next) length += chain.side == null ? 1 : 2;
        for (Object element : wide) if (((Object[]) element)[0] == wide) cycles++;
        show("intact", length, cycles);
    }
}
