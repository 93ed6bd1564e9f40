import java.net.URL;
import java.net.URLClassLoader;

class ChildFirstLoader extends URLClassLoader {
    ChildFirstLoader(URL jar) {
        super("plugin", new URL[] {jar}, getSystemClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        try {
            return loaded != null ? loaded : findClass(name);
        } catch (ClassNotFoundException notOurs) {
            return getParent().loadClass(name);
        }
    }
}
