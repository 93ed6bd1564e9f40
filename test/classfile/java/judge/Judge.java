import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.*;

/**
 * Loads and links the classes in a file of cases, each case in a loader of its own, and prints a line about each.
 * The file holds classes that all cases share, and then the cases.
 */
public class Judge {
    static final class CaseLoader extends ClassLoader {
        final Map<String, byte[]> classes;
        final List<String> requests = new ArrayList<>();

        CaseLoader(Map<String, byte[]> classes) {
            super(null);
            this.classes = classes;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("java.")) requests.add(name);
            return super.loadClass(name, resolve);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = classes.get(name);
            if (bytes == null) throw new ClassNotFoundException(name);
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    public static void main(String[] args) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(args[0])));
        Map<String, byte[]> shared = readClasses(in, new HashMap<>());
        for (int left = in.readInt(); left > 0; left--) {
            String label = in.readUTF();
            String subject = in.readUTF();
            int runs = in.readInt();
            CaseLoader loader = new CaseLoader(readClasses(in, new HashMap<>(shared)));
            StringBuilder line = new StringBuilder(label).append('\t');
            escape(line, judge(loader, subject, runs));
            escape(line.append('\t'), loader.requests.toString());
            System.out.println(line);
        }
    }

    static Map<String, byte[]> readClasses(DataInputStream in, Map<String, byte[]> classes) throws IOException {
        for (int left = in.readInt(); left > 0; left--) classes.put(in.readUTF(), in.readNBytes(in.readInt()));
        return classes;
    }

    static String judge(CaseLoader loader, String name, int runs) {
        try {
            Class<?> subject = Class.forName(name, false, loader);
            // This links the class and does not initialise it.
            subject.getFields();
            if (runs == 0) return "linked";
            Method run = subject.getMethod("run", int.class);
            List<String> results = new ArrayList<>();
            for (int argument = 0; argument < runs; argument++) {
                try {
                    results.add(String.valueOf(run.invoke(null, argument)));
                } catch (InvocationTargetException e) {
                    results.add(e.getCause().toString());
                }
            }
            return "ran " + results;
        } catch (Throwable e) {
            return e.toString();
        }
    }

    static void escape(StringBuilder line, String text) {
        for (char c : text.toCharArray()) {
            if (c >= ' ' && c < 127) line.append(c);
            else line.append(c == '\n' ? "\\n" : "?");
        }
    }
}
