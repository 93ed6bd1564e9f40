import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** JVMS 5.5. */
public class Initialization extends Support {
  static final List<String> log = Collections.synchronizedList(new ArrayList<>());

  public static int note(String name) {
    log.add(name);
    return 1;
  }

  public interface OwnPlain { int X = note("Plain"); }
  public interface OwnStatic { int X = note("Static"); static void s() {} }
  public interface OwnDeep { int X = note("Deep"); private void p() {} }
  public interface OwnMiddle extends OwnDeep { int Y = note("Middle"); }
  public interface OwnDefault extends OwnMiddle { int Z = note("Default"); default void d() {} }

  public static class OwnBase {
    public static int inherited = note("Base");

    public static void inheritedMethod() {}
  }

  public static class OwnSub extends OwnBase implements OwnPlain, OwnStatic, OwnDefault {
    public static final String CONSTANT = "constant";
    public static int own = note("Sub");

    public static void method() {}
  }

  /** Each use runs in a loader of its own, so it meets the classes fresh. */
  public static class OwnUses {
    static final String SUB = "Initialization$OwnSub";
    static final MethodType VOID = MethodType.methodType(void.class);

    public static Object use(String how) throws Throwable {
      ClassLoader loader = OwnUses.class.getClassLoader();
      switch (how) {
        case "new" -> new OwnSub();
        case "getstatic" -> { return OwnSub.own; }
        case "putstatic" -> OwnSub.own = 2;
        case "invokestatic" -> OwnSub.method();
        case "forName" -> Class.forName(SUB);
        case "Field.get" -> OwnSub.class.getField("CONSTANT").get(null);
        case "Method.invoke" -> OwnSub.class.getMethod("method").invoke(null);
        case "newInstance" -> OwnSub.class.getConstructor().newInstance();
        case "handle call" -> MethodHandles.lookup().findStatic(OwnSub.class, "method", VOID).invokeExact();
        case "handle getter" -> MethodHandles.lookup().findStaticGetter(OwnSub.class, "own", int.class).invoke();
        case "ensureInitialized" -> MethodHandles.lookup().ensureInitialized(OwnSub.class);
        case "interface field" -> { return OwnDefault.Z; }
        case "interface static" -> OwnStatic.s();
        case "inherited field" -> { return OwnSub.inherited; }
        case "inherited method" -> OwnSub.inheritedMethod();
        case "inherited interface field" -> { return OwnSub.Y; }
        case "literal" -> OwnSub.class.getName();
        case "constant" -> { return OwnSub.CONSTANT; }
        case "array" -> { return new OwnSub[1][1]; }
        case "array forName" -> Class.forName("[L" + SUB + ";");
        case "instanceof" -> { return (Object) how instanceof OwnSub; }
        case "loadClass" -> loader.loadClass(SUB);
        case "forName false" -> Class.forName(SUB, false, loader);
        case "member lookups" -> List.of(OwnSub.class.getMethods(), OwnSub.class.getFields(), OwnSub.class.getConstructors());
        case "handle lookup" -> MethodHandles.lookup().findStatic(OwnSub.class, "method", VOID);
        case "method reference" -> { return (Supplier<OwnSub>) OwnSub::new; }
        default -> throw new IllegalArgumentException(how);
      }
      return null;
    }
  }

  static final String USES = "new,getstatic,putstatic,invokestatic,forName,Field.get,Method.invoke,newInstance,handle call,"
      + "handle getter,ensureInitialized,interface field,interface static,inherited field,inherited method,"
      + "inherited interface field,literal,constant,array,array forName,instanceof,loadClass,forName false,member lookups,"
      + "handle lookup,method reference";

  static class Early {
    static String seen = outcome(() -> {
      List<Object> values = new ArrayList<>();
      for (String name : "z b c s i j f d text computed".split(" ")) values.add(Late.class.getDeclaredField(name).get(null));
      return values;
    });
  }

  static class Late extends Early {
    static final boolean z = true;
    static final byte b = -2;
    static final char c = 'é';
    static final short s = -300;
    static final int i = 70_000;
    static final long j = -5_000_000_000L;
    static final float f = 1.5f;
    static final double d = -2.25;
    static final String text = "text";
    static final Object computed = "computed";
  }

  static class Ping { static int value = Pong.value + 1; }
  static class Pong { static int value = Ping.value + 10; }

  static int fail(RuntimeException e) { throw e; }
  static int fail(Error e) { throw e; }

  static class Throws { static int value = fail(new IllegalStateException("first", new Error("root"))); }
  static class ThrowsQuietly { static int value = fail(new RuntimeException()); }
  static class ThrowsError { static int value = fail(new AssertionError("an error")); }
  static class BrokenBase { static int value = fail(new IllegalStateException("base")); }
  static class Heir extends BrokenBase { static int own = note("Heir"); }
  static class OtherHeir extends BrokenBase { static int own = note("OtherHeir"); }
  interface BrokenFace { int VALUE = fail(new IllegalStateException("face")); default void d() {} }
  static class Implementer implements BrokenFace {}

  /** Its initialiser uses its own static method, and lets an instance escape, before it fails. */
  static class Leaky {
    static int value() { return 1; }
    int read() { return value(); }

    static {
      escaped = new Leaky();
      escaped.read();
      fail(new IllegalStateException("after use"));
    }
  }

  static Leaky escaped;
  static final CountDownLatch started = new CountDownLatch(1), release = new CountDownLatch(1);

  static class Slow {
    static int value;

    static int read() { return value; }

    static {
      read();
      started.countDown();
      try {
        release.await();
      } catch (InterruptedException e) {
        throw new Error(e);
      }
      value = 42;
    }
  }

  static FutureTask<String> start(Case body) {
    FutureTask<String> task = new FutureTask<>(() -> outcome(body));
    new Thread(task).start();
    return task;
  }

  static void twice(String title, Case body) {
    show(title, body);
    show("  again", body);
  }

  public static void main(String[] args) throws Throwable {
    for (String how : USES.split(",")) {
      log.clear();
      new Isolating("fresh", "Initialization$Own").loadClass("Initialization$OwnUses").getMethod("use", String.class).invoke(null, how);
      System.out.println(how + ": " + log);
    }
    show("constants come before any initialiser", () -> Late.computed + " " + Early.seen);
    show("recursion sees defaults", () -> Ping.value + " " + Pong.value);
    twice("an exception", () -> Throws.value);
    twice("one without a message", () -> ThrowsQuietly.value);
    twice("an error", () -> ThrowsError.value);
    twice("a superclass fails", () -> Heir.own);
    twice("it has failed before", () -> OtherHeir.own);
    twice("an interface fails", () -> new Implementer());
    twice("code that ran during initialisation", () -> Leaky.value());
    show("  from an instance that escaped", () -> escaped.read());
    try {
      Class.forName("Initialization$Throws");
    } catch (NoClassDefFoundError e) {
      System.out.println("the cause has the first trace: " + e.getCause().getStackTrace()[0]);
    }

    FutureTask<String> first = start(() -> Slow.read());
    started.await();
    FutureTask<String> second = start(() -> {
      Thread.currentThread().interrupt();
      return Slow.read() + " " + Thread.interrupted();
    });
    Thread.sleep(50);
    show("another thread waits", () -> !second.isDone());
    release.countDown();
    show("and sees the result, still interrupted", () -> first.get() + ", " + second.get());
  }
}
