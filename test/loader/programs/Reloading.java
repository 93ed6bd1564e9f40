import java.util.function.IntSupplier;

public class Reloading extends Support {
  public static class Shared {}

  public interface Api {
    Shared convert(Shared value);
  }

  /** It has statics, constants, call sites, an array class, a lambda, a constraint and a remembered error. */
  public static class Plugin implements Case, Api {
    static final byte[] STATE = new byte[10_000];

    public Shared convert(Shared value) {
      return value;
    }

    public Object run() {
      Api api = this;
      IntSupplier one = () -> new Plugin[] {this}.length;
      try {
        return Private.class;
      } catch (IllegalAccessError expected) {
        return api.convert(null) == null && "constant".length() < STATE.length ? one.getAsInt() : 0;
      }
    }
  }

  private static class Private {}

  /** Runs the plugin in this many fresh loaders, and returns how often it worked. */
  public static int reload(int count) throws Throwable {
    byte[] bytes = bytesOf("Reloading$Plugin");
    int worked = 0;
    for (int i = 0; i < count; i++) {
      Isolating loader = new Isolating("plugin", "Reloading$Plugin");
      loader.define(null, bytes);
      worked += (Integer) run(loader, "Reloading$Plugin");
    }
    System.gc();
    return worked;
  }
}
