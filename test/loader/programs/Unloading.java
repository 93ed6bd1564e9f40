import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Supplier;

/** What keeps a loader alive, and what does not. */
public class Unloading extends Support {
  static final String PLUGIN = "Unloading$Plugin";
  public static Object held;

  public interface PluginFace {}

  public static class PluginBroken {
    static int value = 1 / Integer.parseInt("0");
  }

  public static class Plugin implements Case, PluginFace {
    static final Object STATE = new byte[1000];

    public Object run() {
      Supplier<String> lambda = () -> "lambda " + STATE.getClass() + new Plugin[1].length;
      return lambda.get();
    }

    public static Object state() {
      return STATE;
    }

    public static Throwable failure() {
      return new Throwable();
    }

    public static boolean collectWhileRunning(Reference<?> loader) {
      held = null;
      System.gc();
      return loader.get() == null;
    }
  }

  public static class Leaf {}

  interface Use {
    Object keep(ClassLoader loader) throws Throwable;
  }

  static WeakReference<ClassLoader> use(Use use) throws Throwable {
    ClassLoader loader = new Isolating("plugin", PLUGIN);
    held = use.keep(loader);
    return new WeakReference<>(loader);
  }

  static boolean isCollected(Reference<?> reference) {
    // The library's caches let go in steps: each collection clears weak entries that the next use removes.
    for (int i = 0; i < 3 && reference.get() != null; i++) System.gc();
    return reference.get() == null;
  }

  static void check(String title, Use use) throws Throwable {
    WeakReference<ClassLoader> loader = use(use);
    boolean whileHeld = isCollected(loader);
    held = null;
    System.out.println(title + ": collected while held " + whileHeld + ", afterwards " + isCollected(loader));
  }

  static WeakReference<Class<?>> hidden(ClassOption... options) throws Exception {
    return new WeakReference<>(MethodHandles.lookup().defineHiddenClass(bytesOf("Unloading$Leaf"), true, options).lookupClass());
  }

  static Object call(ClassLoader loader, String method) throws Exception {
    return loader.loadClass(PLUGIN).getMethod(method).invoke(null);
  }

  public static void main(String[] args) throws Throwable {
    check("a result", loader -> run(loader, PLUGIN));
    check("an instance", loader -> create(loader, PLUGIN));
    check("a class", loader -> loader.loadClass(PLUGIN));
    check("an empty array", loader -> Array.newInstance(loader.loadClass(PLUGIN), 0, 0));
    check("a static's value", loader -> call(loader, "state"));
    check("a stack trace", loader -> call(loader, "failure"));
    check("a proxy", loader -> Proxy.newProxyInstance(loader, new Class<?>[] {loader.loadClass(PLUGIN + "Face")}, (p, m, a) -> null));
    check("a failed initialisation", loader -> outcome(() -> create(loader, PLUGIN + "Broken")));
    check("a method with a generated accessor", loader -> {
      Method method = loader.loadClass(PLUGIN).getMethod("state");
      for (int i = 0; i < 20; i++) method.invoke(null);
      return method;
    });
    check("an initiating loader", loader -> {
      ClassLoader[] delegate = {loader};
      ClassLoader front = new ClassLoader(null) {
        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
          return delegate[0].loadClass(name);
        }
      };
      Class.forName(PLUGIN, false, front);
      delegate[0] = null;
      return front;
    });

    WeakReference<Object> state = new WeakReference<>(call(new Isolating("plugin", PLUGIN), "state"));
    System.out.println("statics go with their class: " + isCollected(state));
    WeakReference<ClassLoader> running = use(loader -> loader.loadClass(PLUGIN).getMethod("collectWhileRunning", Reference.class));
    System.out.println("collected while its code runs: " + ((Method) held).invoke(null, running));
    System.out.println("hidden classes, weak and strong: " + List.of(isCollected(hidden()), isCollected(hidden(ClassOption.STRONG))));
  }
}
