import java.util.function.Function;

/** The plugin. Change it while `host.mjs` runs. */
public class Greeter implements Function<String, String> {
    private static int calls;

    @Override
    public String apply(String name) {
        return "Hello, " + name + "! This class has been called " + ++calls + " time(s).";
    }
}
