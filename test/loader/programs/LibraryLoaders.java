import java.io.*;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.*;
import java.util.concurrent.Callable;
import javax.tools.ToolProvider;

/** The library's own machinery on top of the VM. The arguments: a folder, a jar that names another, a sealed jar. */
public class LibraryLoaders extends Support {
  static URLClassLoader over(String... paths) throws IOException {
    URL[] urls = new URL[paths.length];
    for (int i = 0; i < paths.length; i++) urls[i] = new File(paths[i]).toURI().toURL();
    return new URLClassLoader("url", urls, LibraryLoaders.class.getClassLoader());
  }

  static Object copy(Object value, ClassLoader loader) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
      @Override
      protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
        return loader == null ? super.resolveClass(type) : Class.forName(type.getName(), false, loader);
      }
    }.readObject();
  }

  static Object call(ClassLoader loader, String name) throws Exception {
    return ((Callable<?>) create(loader, name)).call();
  }

  static List<Object> services(Iterable<?> found) throws Throwable {
    List<Object> results = new ArrayList<>();
    for (Object service : found) results.add(((Callable<?>) service).call());
    return results;
  }

  public static void main(String[] args) throws Throwable {
    String folder = args[0], front = args[1], sealed = args[2];
    URLClassLoader loader = over(folder);
    show("a folder", () -> call(loader, "plug.Service"));
    show("a manifest's Class-Path", () -> call(over(front), "plug.Service"));
    show("a code source", () -> loader.loadClass("plug.Service").getProtectionDomain().getCodeSource().getLocation().equals(loader.getURLs()[0]));
    show("a resource", () -> new String(loader.loadClass("plug.Service").getResourceAsStream("note.txt").readAllBytes()));
    show("a closed loader", () -> {
      URLClassLoader closed = over(sealed);
      Callable<?> service = (Callable<?>) create(closed, "plug.Service");
      closed.close();
      return service.call();
    });
    show("a sealed package", () -> {
      URLClassLoader split = over(sealed, folder);
      return split.loadClass("plug.Service").getPackage().isSealed() + " " + outcome(() -> split.loadClass("plug.Data"));
    });

    show("services of a loader", () -> services(ServiceLoader.load(Callable.class, loader)));
    show("of the default context loader", () -> services(ServiceLoader.load(Callable.class)));
    Thread.currentThread().setContextClassLoader(loader);
    show("of another context loader", () -> services(ServiceLoader.load(Callable.class)));

    show("a driver for its own loader", () -> call(loader, "plug.Database"));
    show("and not for others", () -> DriverManager.getDriver("jdbc:plug:"));
    Class<?>[] faces = {loader.loadClass("plug.Face")};
    show("a proxy", () -> Proxy.newProxyInstance(loader, faces, (proxy, method, arguments) -> method.getName()));
    show("of an invisible interface", () -> Proxy.newProxyInstance(null, faces, (proxy, method, arguments) -> null));
    show("an annotation", () -> List.of(loader.loadClass("plug.Service").getAnnotations()));
    show("whose type is invisible", () -> List.of(over(sealed).loadClass("plug.Service").getAnnotations()));
    show("deserialising", () -> copy(create(loader, "plug.Data"), null));
    show("with resolveClass", () -> copy(create(loader, "plug.Data"), loader).getClass().getClassLoader().getName());

    show("the platform loader", () -> java.sql.Date.class.getClassLoader().getName() + " " + java.sql.Time.class.getProtectionDomain().getCodeSource());
    show("a resource of the image", () -> Object.class.getResource("Object.class") + " " + Object.class.getResourceAsStream("Object.class").readAllBytes().length);
    show("packages of the boot loader", () -> Arrays.stream(Package.getPackages()).filter(p -> p.getName().equals("java.util")).map(Package::isSealed).toList());
    show("a missing native library", () -> {
      System.load("/no/such/library.so");
      return "loaded";
    });

    Files.writeString(Path.of("Fresh.java"), "public class Fresh { public String toString() { return \"compiled\"; } }");
    show("compile, then load", () -> ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "Fresh.java") + " " + create(over("."), "Fresh"));
  }
}
