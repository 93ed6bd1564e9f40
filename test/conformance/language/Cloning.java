import static support.Show.*;

public class Cloning {
    static class Sheep implements Cloneable {
        long wide = 1L << 40;
        byte small = 3;
        int[] shared = {1};

        public Sheep clone() throws CloneNotSupportedException { return (Sheep) super.clone(); }
    }

    static class Lamb extends Sheep { final String name = new String("lamb"); }

    static class Unique {
        Object copy() throws CloneNotSupportedException { return clone(); }
    }

    public static void main(String[] args) throws Throwable {
        Lamb original = new Lamb();
        int hash = original.hashCode();
        Lamb copy;
        synchronized (original) {
            copy = (Lamb) original.clone();
            show("the lock and the hash are not copied", Thread.holdsLock(copy), copy.hashCode() == hash);
        }
        show("fields", copy != original, copy.wide, copy.small, copy.shared == original.shared, copy.name == original.name);
        attempt("not Cloneable", () -> new Unique().copy());
        long[][] grid = {{1, 2}, null};
        show("arrays", grid.clone(), grid.clone()[0] == grid[0], new byte[] {1, 2, 3}.clone(), new char[0].clone().length, ((Object[]) new String[1]).clone().getClass());
    }
}
