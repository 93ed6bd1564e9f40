import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Defines its own copy of each class on the class path whose name starts with a prefix, and leaves the rest to its parent. */
public class Isolating extends ClassLoader {
  public final List<String> requests = Collections.synchronizedList(new ArrayList<>());
  private final String prefix;

  public Isolating(String name, String prefix) {
    this(name, prefix, Isolating.class.getClassLoader());
  }

  public Isolating(String name, String prefix, ClassLoader parent) {
    super(name, parent);
    this.prefix = prefix;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(prefix)) return super.loadClass(name, resolve);
    requests.add(name.substring(name.lastIndexOf('$') + 1));
    Class<?> known = findLoadedClass(name);
    return known != null ? known : supply(name);
  }

  protected Class<?> supply(String name) throws ClassNotFoundException {
    return define(name, Support.bytesOf(name));
  }

  public Class<?> define(String name, byte[] bytes) {
    return defineClass(name, bytes, 0, bytes.length);
  }

  public Class<?> recorded(String name) {
    return findLoadedClass(name);
  }
}
