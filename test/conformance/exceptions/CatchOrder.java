import static support.Show.*;

import java.io.*;

public class CatchOrder {
    static String classify(Throwable thrown) {
        try {
            try {
                throw thrown;
            } catch (FileNotFoundException | ArithmeticException e) {
                return "inner multi-catch";
            } catch (IOException e) {
                throw new IllegalStateException("a sibling handler does not see this");
            } catch (IllegalStateException e) {
                return "inner state";
            }
        } catch (RuntimeException e) {
            return "outer " + e.getMessage();
        } catch (Error e) {
            return "error";
        } catch (Throwable e) {
            return "anything";
        }
    }

    static long unwind(int depth) {
        long local = depth * 1000L;
        try {
            return depth == 0 ? 1 / depth : local + unwind(depth - 1);
        } catch (ArithmeticException e) {
            if (depth < 40) throw e;
            return -local;
        }
    }

    public static void main(String[] args) throws Throwable {
        Throwable[] all = {new FileNotFoundException(), new IOException(), new IllegalStateException(), new RuntimeException("r"), new LinkageError(), new Throwable()};
        for (Throwable thrown : all) show(thrown.toString(), classify(thrown));
        show("many frames", unwind(50));
    }
}
