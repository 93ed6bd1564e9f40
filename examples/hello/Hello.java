import java.util.List;
import java.util.stream.Collectors;

/** Run it with `node mini-jvm examples/hello/Hello.java`: javac compiles it on mini-jvm, and then it runs there. */
public class Hello {
    record Loaded(Class<?> type) {
        String describe() {
            ClassLoader loader = type.getClassLoader();
            String by = loader == null ? "the boot loader" : loader.getClass().getSimpleName();
            return "  %-20s defined by %s".formatted(type.getName(), by);
        }
    }

    public static void main(String[] args) {
        System.out.printf("Hello from Java %d on %s%n", Runtime.version().feature(), System.getProperty("java.vm.name"));
        System.out.println(List.of(String.class, java.sql.Date.class, Hello.class).stream()
                .map(type -> new Loaded(type).describe())
                .collect(Collectors.joining("\n")));
    }
}
