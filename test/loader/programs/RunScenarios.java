import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** See scenarios.ts. The arguments are a folder with `parent` and `child` in it, and the packages to run. */
public class RunScenarios {
  static class ChildFirst extends ClassLoader {
    final File root;

    ChildFirst(String name, String folder, ClassLoader parent) {
      super(name, parent);
      root = new File(folder, name);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> known = findLoadedClass(name);
      if (known != null) return known;
      File file = new File(root, name.replace('.', '/').concat(".class"));
      if (name.startsWith("java.") || !file.exists()) return super.loadClass(name, resolve);
      try (InputStream in = new FileInputStream(file)) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  public static void main(String[] args) {
    for (int i = 1; i < args.length; i++) {
      String main = args[i] + ".Main";
      ClassLoader loader = new ChildFirst("child", args[0], new ChildFirst("parent", args[0], null));
      Support.Case run = () -> loader.loadClass(main).getMethod("run").invoke(null);
      System.out.println("== " + main);
      System.out.println(Support.outcome(run));
      System.out.println("again: " + Support.outcome(run));
    }
  }
}
