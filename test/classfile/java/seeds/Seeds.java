import java.io.Serializable;
import java.util.*;

/** Code for the fuzzer to mutate. It keeps to Java 7, so that its class files also make sense as older versions. */
public class Seeds extends AbstractList<String> implements Serializable, Cloneable {
    static final long BIG = 1L << 40;
    static final String NAME = "séeds";
    static double[][] grid = new double[2][3];

    protected int count;
    private Shape last;

    interface Shape {
        double area();
    }

    enum Colour {
        RED,
        GREEN
    }

    @interface Marked {
        int value() default 1;
    }

    abstract static class Polygon implements Shape {
        final int sides;

        Polygon(int sides) {
            this.sides = sides;
        }
    }

    static class Square extends Polygon {
        float side;

        Square(boolean large) {
            this(large ? 10f : 1f);
        }

        Square(float side) {
            super(4);
            this.side = side;
        }

        public double area() {
            return side * side;
        }
    }

    class Triangle extends Polygon {
        Triangle() {
            super(3);
        }

        public double area() {
            return count++ / 2.0;
        }
    }

    static class Numbers {
        static long mix(int a, long b, float c, double d) {
            for (int i = 0; i < a; i++) {
                b ^= b << i | (long) d >>> 3;
                d += c > d ? -c % 2 : (byte) a;
            }
            return b + (char) a + (short) c;
        }

        static int arrays(byte[] b, char[] c, short[] s, long[] l, boolean[] z, Object[] o) {
            int total = b[0]++ + (c[1] += s[2]);
            l[total] = l[0] = l[1]--;
            z[0] |= o[0] instanceof int[];
            o[1] = new float[][] {{1f}, new float[b.length]};
            return total;
        }

        static String choose(int key, Colour colour) {
            switch (key) {
                case 1: case 2: return "small";
                case 3: key++;
                case 4: break;
                default: return null;
            }
            switch (key) {
                case -100: return colour.name();
                case 1000: return NAME + key;
            }
            return String.valueOf(Square.class);
        }
    }

    static class Guards {
        static int attempt(Shape shape, List<? extends Number> numbers) throws Exception {
            int result = 0;
            try {
                synchronized (shape) {
                    for (Number number : numbers) result += number.intValue();
                }
            } catch (IllegalStateException | ArithmeticException e) {
                throw new Exception(result > 0 ? "some" : "none", e);
            } finally {
                result -= (int) shape.area();
            }
            return result;
        }
    }

    @Marked(2)
    Polygon pick(boolean square) {
        Polygon polygon = square ? new Square(count > 0) : new Triangle();
        Shape[] shapes = square ? new Square[1] : new Triangle[1];
        last = shapes[0] = polygon;
        return shapes.clone()[0] == last ? polygon : null;
    }

    @Override
    public String get(final int index) {
        return new Object() {
            @Override
            public String toString() {
                return NAME + index;
            }
        }.toString();
    }

    @Override
    public int size() {
        removeRange(0, modCount);
        return count;
    }

    @Override
    public Seeds clone() throws CloneNotSupportedException {
        return (Seeds) super.clone();
    }
}
