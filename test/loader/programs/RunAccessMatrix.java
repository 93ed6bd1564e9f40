import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** See access-matrix.test.ts. Runs each cell in the target's loader, and then in a child of it. */
public class RunAccessMatrix extends Support {
  static Isolating loader(String name, Path folder, ClassLoader parent) {
    return new Isolating(name, "", parent) {
      @Override
      protected Class<?> loadClass(String className, boolean resolve) throws ClassNotFoundException {
        boolean isOwn = className.charAt(1) == '.' && (parent == null || className.contains("_"));
        return isOwn ? super.loadClass(className, resolve) : Class.forName(className, false, parent);
      }

      @Override
      protected Class<?> supply(String className) throws ClassNotFoundException {
        try {
          return define(className, Files.readAllBytes(folder.resolve(className.replace('.', '/') + ".class")));
        } catch (IOException e) {
          throw new ClassNotFoundException(className, e);
        }
      }
    };
  }

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    ClassLoader same = loader("same", folder, null);
    for (ClassLoader loader : List.of(same, loader("other", folder, same))) {
      for (String cell : Files.readAllLines(folder.resolve("cells.txt"))) {
        show(loader.getName() + " " + cell, () -> {
          loader.loadClass(cell.replace('/', '.')).getMethod("run").invoke(null);
          return "allowed";
        });
      }
    }
  }
}
