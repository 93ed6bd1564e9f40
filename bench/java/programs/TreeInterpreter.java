/** Walks the syntax tree of a small language: call sites with many receiver classes, and boxing. */
public class TreeInterpreter {
    interface Node { Object evaluate(Object[] frame); }

    record Constant(Object value) implements Node {
        public Object evaluate(Object[] frame) { return value; }
    }

    record Variable(int slot) implements Node {
        public Object evaluate(Object[] frame) { return frame[slot]; }
    }

    enum Operator { ADD, SUBTRACT, LESS }

    record Binary(Operator operator, Node left, Node right) implements Node {
        public Object evaluate(Object[] frame) {
            int a = (Integer) left.evaluate(frame), b = (Integer) right.evaluate(frame);
            return switch (operator) {
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case LESS -> a < b;
            };
        }
    }

    record If(Node test, Node then, Node otherwise) implements Node {
        public Object evaluate(Object[] frame) { return ((Boolean) test.evaluate(frame) ? then : otherwise).evaluate(frame); }
    }

    static final class Function { Node body; }

    record Call(Function function, Node... arguments) implements Node {
        public Object evaluate(Object[] frame) {
            Object[] inner = new Object[arguments.length];
            for (int i = 0; i < inner.length; i++) inner[i] = arguments[i].evaluate(frame);
            return function.body.evaluate(inner);
        }
    }

    static Node minus(Node node, int amount) { return new Binary(Operator.SUBTRACT, node, new Constant(amount)); }

    public static long run() {
        Node x = new Variable(0), y = new Variable(1), z = new Variable(2);
        Function fibonacci = new Function(), tak = new Function();
        fibonacci.body = new If(new Binary(Operator.LESS, x, new Constant(2)), x,
            new Binary(Operator.ADD, new Call(fibonacci, minus(x, 1)), new Call(fibonacci, minus(x, 2))));
        tak.body = new If(new Binary(Operator.LESS, y, x),
            new Call(tak, new Call(tak, minus(x, 1), y, z), new Call(tak, minus(y, 1), z, x), new Call(tak, minus(z, 1), x, y)), z);
        Node program = new Binary(Operator.ADD, new Call(fibonacci, new Constant(24)),
            new Call(tak, new Constant(18), new Constant(12), new Constant(6)));
        return (Integer) program.evaluate(new Object[0]);
    }
}
