import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;

public class Support {
  public interface Case {
    Object run() throws Throwable;
  }

  /** What a case returns, or what it throws, with the causes. */
  public static String outcome(Case body) {
    try {
      return String.valueOf(body.run());
    } catch (Throwable e) {
      return describe(e);
    }
  }

  public static String describe(Throwable e) {
    if (e instanceof InvocationTargetException) return describe(e.getCause());
    StringBuilder text = new StringBuilder(e.getClass().getSimpleName());
    String message = e.getMessage();
    if (message != null) text.append(": ").append(e instanceof VerifyError ? message.split("\n")[0] : message);
    if (e.getCause() != null) text.append("\n  caused by ").append(describe(e.getCause()));
    return text.toString();
  }

  public static void show(String title, Case body) {
    System.out.println(title + ": " + outcome(body));
  }

  /** The class file of a class on the class path. */
  public static byte[] bytesOf(String name) {
    try (InputStream in = Support.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Object create(ClassLoader loader, String name) throws Exception {
    var constructor = Class.forName(name, true, loader).getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  /** Makes an instance of a `Case` of another loader, and runs it. */
  public static Object run(ClassLoader loader, String name) throws Throwable {
    return ((Case) create(loader, name)).run();
  }
}
