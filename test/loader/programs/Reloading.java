/** Loads and runs one class through as many fresh loaders as the argument says. */
public class Reloading extends Support {
  public static class Shared {}

  public interface Api {
    Shared convert(Shared value);
  }

  public static class Plugin implements Case, Api {
    static final byte[] STATE = new byte[10_000];

    public Shared convert(Shared value) {
      return value;
    }

    public Object run() {
      Api api = this;
      return new Plugin[] {this}.length + "constant".length() + (api.convert(null) == null ? STATE.length : 0);
    }
  }

  public static void main(String[] args) throws Throwable {
    byte[] bytes = bytesOf("Reloading$Plugin");
    long sum = 0;
    for (int left = Integer.parseInt(args[0]); left > 0; left--) {
      Isolating loader = new Isolating("plugin", "Reloading$Plugin");
      loader.define(null, bytes);
      sum += (Integer) run(loader, "Reloading$Plugin");
    }
    System.gc();
    System.out.println(sum);
  }
}
