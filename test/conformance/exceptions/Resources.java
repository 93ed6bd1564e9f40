import static support.Show.*;

import java.io.*;

public class Resources {
    record Resource(String name, boolean fails) implements AutoCloseable {
        public void close() {
            show("close", name);
            if (fails) throw new IllegalStateException("closing " + name);
        }
    }

    public static void main(String[] args) throws Throwable {
        try (Resource a = new Resource("a", true); Resource none = null; Resource b = new Resource("b", true)) {
            throw new IOException("body", new Error("root"));
        } catch (IOException e) {
            e.printStackTrace(System.out);
        }
        attempt("only closing fails", () -> { try (Resource c = new Resource("c", true); Resource d = new Resource("d", false)) { return 1; } });
        Exception self = new Exception();
        attempt("self-suppression", () -> self.addSuppressed(self));
    }
}
