import java.io.IOException;
import java.io.UncheckedIOException;

/** A loader throws all sorts of things. Later runs of the instruction get the error again without asking it. */
public class RememberedErrors {
    public static class Gone {}

    public static class User implements Runnable {
        public void run() {
            new Gone();
        }
    }

    static class OwnNotFound extends ClassNotFoundException {}

    static class OwnError extends LinkageError {}

    static ClassLoader throwing(Throwable failure) {
        return new ClassLoader(null) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (name.endsWith("Gone")) {
                    if (failure instanceof Error error) throw error;
                    throw (ClassNotFoundException) failure;
                }
                try (var in = RememberedErrors.class.getResourceAsStream(name + ".class")) {
                    byte[] bytes = in.readAllBytes();
                    return defineClass(name, bytes, 0, bytes.length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    public static void main(String[] args) throws Exception {
        Throwable[] failures = {
            new OwnNotFound(),
            new OwnError(),
            new OwnError().initCause(new IOException("cause")),
            new LinkageError(),
            new LinkageError("cause without a message", new Error()),
            new LinkageError("cause of the platform loader", new java.sql.SQLException("sql")),
            new LinkageError("cause without a fitting constructor", new UncheckedIOException(new IOException("io"))),
            new LinkageError("cause with a private constructor", new AssertionError("assertion")),
        };
        for (Throwable failure : failures) {
            Class<?> user = throwing(failure).loadClass("RememberedErrors$User");
            Runnable instance = (Runnable) user.getConstructor().newInstance();
            for (int run = 0; run < 2; run++) {
                try {
                    instance.run();
                } catch (LinkageError e) {
                    System.out.println(e + ", caused by " + e.getCause());
                }
            }
        }
    }
}
