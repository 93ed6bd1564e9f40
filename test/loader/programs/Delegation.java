import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** JVMS 5.3: whom the VM asks for a class, how often, and what it makes of the answer. */
public class Delegation extends Support {
  static final String PREFIX = "Delegation$Own";

  public static class OwnCounter implements Case {
    static int count;

    public Object run() {
      return ++count;
    }
  }

  public static class OwnTarget {}

  public static class OwnUser implements Case {
    public Object run() {
      return new OwnTarget().getClass().getClassLoader().getName();
    }
  }

  public static class OwnOtherUser implements Case {
    public Object run() {
      return OwnTarget[].class.getClassLoader().getName();
    }
  }

  interface Answer {
    Class<?> give(Isolating loader) throws ClassNotFoundException;
  }

  /** Gives `answer` the first time that it is asked for OwnTarget, and the real class after that. */
  static Isolating answering(Answer answer) {
    return new Isolating("odd", PREFIX) {
      boolean wasAsked;

      @Override
      protected Class<?> supply(String name) throws ClassNotFoundException {
        if (!name.endsWith("Target") || wasAsked) return super.supply(name);
        wasAsked = true;
        return answer.give(this);
      }
    };
  }

  static Answer throwing(Supplier<Throwable> thrown) {
    return loader -> Delegation.<RuntimeException>raise(thrown.get());
  }

  @SuppressWarnings("unchecked")
  static <T extends Throwable> Class<?> raise(Throwable thrown) throws T {
    throw (T) thrown;
  }

  static void oddAnswer(String title, Answer answer) {
    Isolating loader = answering(answer);
    show(title, () -> run(loader, PREFIX + "User"));
    show("  the same reference again", () -> run(loader, PREFIX + "User"));
    show("  another class's reference", () -> run(loader, PREFIX + "OtherUser"));
    show("  Class.forName", () -> Class.forName(PREFIX + "Target", false, answering(answer)));
  }

  public static void main(String[] args) throws Throwable {
    Isolating one = new Isolating("one", PREFIX), two = new Isolating(null, PREFIX);
    show("two sets of statics", () -> List.of(run(one, PREFIX + "Counter"), run(one, PREFIX + "Counter"), run(two, PREFIX + "Counter")));
    show("a cast", () -> (OwnCounter) create(two, PREFIX + "Counter"));
    show("an array cast", () -> (OwnCounter[]) java.lang.reflect.Array.newInstance(one.loadClass(PREFIX + "Counter"), 0));

    Isolating context = new Isolating("context", PREFIX);
    Thread.currentThread().setContextClassLoader(context);
    Isolating child = new Isolating("child", PREFIX + "Target", one);
    show("the defining loader is asked", () -> List.of(run(child, PREFIX + "User"), run(child, PREFIX + "OtherUser")));
    show("once for each name", () -> List.of(one.requests, child.requests, context.requests));

    Isolating front = new Isolating("front", "none", one);
    front.loadClass(PREFIX + "Target");
    show("loadClass records nothing", () -> front.recorded(PREFIX + "Target"));
    Class.forName("[[L" + PREFIX + "Target;", false, front);
    show("forName does", () -> front.recorded(PREFIX + "Target"));
    show("resolution does", () -> one.recorded("Support$Case") + " " + one.recorded("java.lang.Object"));
    show("an array has its element's loader", () -> Class.forName("[L" + PREFIX + "Target;", false, front).getClassLoader().getName());
    show("a primitive array has none", () -> Class.forName("[[I", false, front).getClassLoader());

    oddAnswer("null", loader -> null);
    oddAnswer("the wrong class", loader -> String.class);
    oddAnswer("an array", loader -> OwnTarget[].class);
    oddAnswer("not found", throwing(() -> new ClassNotFoundException("says the loader", new Error("deeper"))));
    oddAnswer("a linkage error", throwing(() -> new ClassFormatError("says the loader")));
    oddAnswer("an unchecked exception", throwing(() -> new IllegalStateException("says the loader")));
    oddAnswer("a checked exception", throwing(() -> new java.io.IOException("says the loader")));
    oddAnswer("a request for the same class", loader -> Class.forName(PREFIX + "Target", false, loader));
    oddAnswer("a definition and another class", loader -> {
      loader.define(PREFIX + "Target", bytesOf(PREFIX + "Target"));
      return OwnTarget.class;
    });

    Thread main = Thread.currentThread();
    run(answering(loader -> {
      show("on the same thread, with the loader's monitor", () -> (Thread.currentThread() == main) + " " + Thread.holdsLock(loader));
      show("in the stack trace", () -> Arrays.stream(new Throwable().getStackTrace()).map(StackTraceElement::getMethodName).filter(name -> !name.contains("lambda")).toList());
      show("blocking", () -> {
        Thread.sleep(5);
        System.gc();
        return run(loader, PREFIX + "Counter");
      });
      return loader.loadClass(PREFIX + "Target");
    }), PREFIX + "User");

    Isolating orphan = new Isolating("orphan", PREFIX, null);
    show("a null parent finds java.base", () -> Class.forName("java.util.BitSet", false, orphan));
    show("but not the platform's modules", () -> Class.forName("java.sql.Date", false, orphan));
    show("nor the class path", () -> create(orphan, PREFIX + "User"));
    show("the boot loader", () -> Class.forName("no.Such", false, null));
    for (String name : new String[] {"", "int", "java/lang/String", "Ljava.lang.String;", "[V", "[", "[Ljava.lang.String", "[Lno.Such;", "a..b", ".a", "a.", "[L[I;", "[".repeat(256) + "I", "java.lang.string", "é\0"}) {
      show("forName " + name.length(), () -> Class.forName(name));
    }
    show("255 dimensions", () -> Class.forName("[".repeat(255) + "I").getName().length());
  }
}
