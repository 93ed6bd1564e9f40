import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Two threads ask one loader for classes at the same time. */
public class ParallelLoading extends Support {
  public static class First {}

  public static class Second {}

  static final String FIRST = "ParallelLoading$First", SECOND = "ParallelLoading$Second";

  /** It takes no lock of its own, and lets neither thread define a class until both are inside. */
  static class Parallel extends ClassLoader {
    static {
      registerAsParallelCapable();
    }

    final CyclicBarrier bothInside = new CyclicBarrier(2);

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith("java.")) return super.loadClass(name, resolve);
      if (Thread.holdsLock(this)) throw new IllegalStateException("the VM locked the loader");
      byte[] bytes = bytesOf(name);
      try {
        bothInside.await();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  static List<String> race(ClassLoader loader, String... names) throws Exception {
    List<FutureTask<String>> tasks = new ArrayList<>();
    for (String name : names) tasks.add(new FutureTask<>(() -> outcome(() -> Class.forName(name, false, loader))));
    for (FutureTask<String> task : tasks) new Thread(task).start();
    List<String> outcomes = new ArrayList<>();
    for (FutureTask<String> task : tasks) outcomes.add(task.get());
    outcomes.sort(null);
    return outcomes;
  }

  /** `forName` goes through the VM, and `loadClass` does not. */
  static boolean raceForImageClasses() throws Exception {
    ClassLoader app = ClassLoader.getSystemClassLoader();
    List<String> names;
    try (Stream<Path> files = Files.list(Path.of(URI.create("jrt:/jdk.compiler/com/sun/tools/javac/comp")))) {
      names = files.map(file -> "com.sun.tools.javac.comp." + file.getFileName().toString().replace(".class", "")).toList();
    }
    AtomicInteger current = new AtomicInteger();
    FutureTask<Void> chaser = new FutureTask<>(() -> {
      for (int i; (i = current.get()) < names.size(); Thread.yield()) Class.forName(names.get(i), false, app);
      return null;
    });
    new Thread(chaser).start();
    try {
      for (; current.get() < names.size(); current.incrementAndGet()) app.loadClass(names.get(current.get()));
    } finally {
      current.set(names.size());
    }
    return chaser.get() == null;
  }

  public static void main(String[] args) throws Exception {
    show("two classes in parallel", () -> race(new Parallel(), FIRST, SECOND));
    show("one class in parallel", () -> race(new Parallel(), FIRST, FIRST));

    show("the VM and the library load the same classes of the JDK", () -> raceForImageClasses());

    CountDownLatch inside = new CountDownLatch(1);
    AtomicInteger calls = new AtomicInteger();
    Thread main = Thread.currentThread();
    Isolating serial = new Isolating("serial", FIRST) {
      @Override
      protected Class<?> supply(String name) throws ClassNotFoundException {
        calls.incrementAndGet();
        inside.countDown();
        while (main.getState() != Thread.State.BLOCKED) Thread.yield();
        return super.supply(name);
      }
    };
    FutureTask<Class<?>> other = new FutureTask<>(() -> Class.forName(FIRST, false, serial));
    new Thread(other).start();
    inside.await();
    Class<?> found = Class.forName(FIRST, false, serial);
    show("a serial loader is asked once", () -> List.of(found == other.get(), calls, serial.requests));
  }
}
