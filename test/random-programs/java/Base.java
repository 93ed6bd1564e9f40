import java.util.function.IntBinaryOperator;

/** The state, the callees and the driver that generated programs share. */
class Base {
    interface Source {
        int next(int x);

        default long twice(long x) {
            return x + next((int) x);
        }
    }

    static class Node implements Source {
        int i = 3;
        long l = 5;
        float f = 0.5f;
        double d = 1.5;
        byte b;
        short s;
        char c;
        boolean z;
        Node link;

        public int next(int x) {
            return x + i;
        }

        final int count() {
            return i++;
        }
    }

    static class Divider extends Node {
        @Override
        public int next(int x) {
            return i / (x & 15);
        }
    }

    static class Chain extends Node {
        Chain(Node link) {
            this.link = link;
        }

        @Override
        public synchronized int next(int x) {
            return super.next(x) ^ link.i;
        }

        @Override
        public long twice(long x) {
            return l -= x;
        }
    }

    static final class Failure extends RuntimeException {
        Failure(int code) {
            super(null, null, false, false);
            si += code;
        }
    }

    static int si;
    static long sl;
    static float sf;
    static double sd;
    static Node shared;
    static long trace;
    /** Rises during a method's rounds, so that compiled code meets receivers and paths that it has not seen. */
    static int phase;

    static final int[] INTS = {0, 1, -1, 2, 7, 31, 32, 64, 255, -128, 65536, Integer.MAX_VALUE, Integer.MIN_VALUE};
    static final double[] DOUBLES = {0, -0.0, 1, -2.5, 1e10, -1e19, 1e300, Double.MIN_VALUE, 1 / 0.0, Double.NaN};
    static final IntBinaryOperator[] OPERATORS = {(a, b) -> a - b, Math::max, (a, b) -> a % b, Base::sum};

    static int sum(int depth, int x) {
        return (depth & 7) == 0 ? x : sum(depth - 1, x * 3) + depth;
    }

    static Node node(int x) {
        return switch (Math.floorMod(x, phase + 1)) {
            case 0 -> new Node();
            case 1 -> new Divider();
            case 2 -> new Chain(shared);
            default -> null;
        };
    }

    static IntBinaryOperator operator(int x) {
        return OPERATORS[Math.floorMod(x, phase + 1)];
    }

    static long bits(double value) {
        return Double.doubleToLongBits(value);
    }

    static void note(long value) {
        trace = trace * 1000003 + value;
    }

    static void note(Node node) {
        note(node == null ? 0 : node.i + node.l + bits(node.f) + bits(node.d) + node.b + node.s + node.c + (node.z ? 1 : 0));
    }

    /** Compiled code must name the same frames and lines as the loop. */
    static void note(RuntimeException e) {
        note(e.getClass().getName().hashCode());
        if ((trace & 7) != 0) return;
        for (StackTraceElement frame : e.getStackTrace()) note(frame.getLineNumber());
    }

    interface Subject {
        void call(int i, long l, double d, Node n);
    }

    /** Starts from a known state, so that each line of output stands alone. */
    static void exercise(String name, int rounds, Subject subject) {
        si = 0;
        sl = trace = 0;
        sd = sf = 0;
        shared = new Node();
        int failures = 0;
        for (int round = 0; round < rounds; round++) {
            phase = Math.max(0, 6 * round / rounds - 2);
            int i = phase == 0 ? round : INTS[round % INTS.length];
            long l = (long) INTS[round / 3 % INTS.length] * INTS[round / 5 % INTS.length] + round;
            try {
                subject.call(i, l, phase < 2 ? round / 8.0 : DOUBLES[round % DOUBLES.length], node(round));
            } catch (RuntimeException e) {
                failures++;
                note(e);
            }
            note(si + sl + bits(sf) + bits(sd));
            note(shared);
        }
        System.out.println(name + " " + Long.toHexString(trace) + " after " + failures + " exceptions");
    }
}
