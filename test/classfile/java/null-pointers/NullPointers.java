import java.util.*;
import java.util.function.Supplier;

/** Prints the message of a NullPointerException for each kind of instruction and of expression. */
public class NullPointers {
    static NullPointers none;
    static String text;

    NullPointers next;
    NullPointers[] children;
    int[] numbers;
    int count;
    long total;

    static NullPointers nothing(String s, Object[] o, StringBuilder b, List<int[]> l, long n) {
        return null;
    }

    static int zero() {
        return 0;
    }

    static NullPointers chain(int length) {
        NullPointers head = new NullPointers();
        if (length > 0) head.next = chain(length - 1);
        return head;
    }

    void attempt(int which, long wide, NullPointers parameter, NullPointers assigned, int[][][][][][][] deep) {
        NullPointers local = null;
        NullPointers[] empty = new NullPointers[40000];
        int index = 2;
        if (which == 1) assigned = null;
        switch (which) {
            case 0 -> parameter.count++;
            case 1 -> assigned.total = wide;
            case 2 -> local.attempt(0, 1, null, null, null);
            case 3 -> next.next.count = 1;
            case 4 -> numbers[0]++;
            case 5 -> count = numbers.length;
            case 6 -> none.hashCode();
            case 7 -> text.compareTo("x");
            case 8 -> nothing("", null, null, null, 0).count++;
            case 9 -> chain(0).next.count++;
            case 10 -> chain(6).next.next.next.next.next.next.next.count++;
            case 11 -> empty[index].count++;
            case 12 -> empty[index + 1].count++;
            case 13 -> empty[100].count = empty[1000].count;
            case 14 -> empty[39999].count++;
            case 15 -> empty[zero()].count++;
            case 16 -> empty[count].count++;
            case 17 -> empty[(new int[1])[0]].count++;
            case 18 -> deep[0][0][0][0][0][0][0]++;
            case 19 -> (wide > 0 ? local : parameter).count++;
            case 20 -> (wide > 0 ? this : chain(0)).next.count++;
            case 21 -> ((NullPointers) (Object) local).count++;
            case 22 -> ((NullPointers) null).count++;
            case 23 -> (new NullPointers[1])[0].count++;
            case 24 -> new NullPointers().next.count++;
            case 25 -> throw (RuntimeException) null;
            case 26 -> { synchronized (local) { count++; } }
            case 27 -> throw new NullPointerException();
            case 28 -> count = (Integer) new HashMap<>().get(1);
            case 29 -> ((Supplier<String>) null).get();
            case 30 -> { for (Object o : (List<?>) null) count++; }
            case 31 -> { switch (text) { case "a" -> count++; } }
            case 32 -> ((long[]) null)[0] = wide;
            case 33 -> ((double[]) null)[0]++;
            case 34 -> ((boolean[]) null)[0] = true;
            case 35 -> count = ((char[]) null)[0];
            case 36 -> ((short[]) null)[0] = 1;
            case 37 -> ((float[]) null)[0] = 1;
            case 38 -> children[0] = this;
            case 39 -> { try { throw new Error(); } catch (Error e) { assigned.count = e.getCause().hashCode(); } }
            case 40 -> { try { throw new Error(); } catch (Error e) { assigned.count = 1; } }
            case 41 -> (local = next).count++;
            case 42 -> System.arraycopy(null, 0, null, 0, 0);
            case 43 -> { Runnable lambda = () -> parameter.count++; lambda.run(); }
            case 44 -> ((java.util.function.Function<String, ?>) String::length).apply(null);
            default -> ((int[]) null).clone();
        }
    }

    static void loop(NullPointers node) {
        while (true) node = node.next;
    }

    public static void main(String[] args) {
        for (int which = 0; which <= 46; which++) {
            try {
                if (which == 46) loop(chain(2));
                new NullPointers().attempt(which, 1, null, null, new int[1][1][1][1][1][1][]);
                System.out.println(which + " did not fail");
            } catch (NullPointerException e) {
                System.out.println(which + " " + e.getMessage());
            }
        }
    }
}
