import java.lang.instrument.*;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;

public class Agent {
    public static Instrumentation instrumentation;

    public static void premain(String options, Instrumentation given) {
        System.out.println("premain " + options + " " + given.isRedefineClassesSupported() + " " + given.isRetransformClassesSupported());
        if ("fail".equals(options)) throw new IllegalStateException("the agent failed");
        instrumentation = given;
    }

    public static void agentmain(String options, Instrumentation given) {
        System.out.println("agentmain '" + options + "'");
    }

    public static void main(String[] args) {
        System.out.println("main");
    }

    /** Replaces a text with another of the same length in the file of one class. */
    public static ClassFileTransformer replacing(String className, String from, String to) {
        return new ClassFileTransformer() {
            @Override
            public byte[] transform(Module module, ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
                if (!className.equals(name)) return null;
                String text = new String(bytes, StandardCharsets.ISO_8859_1);
                System.out.println("  transforming " + name + " in " + module.getName() + " of " + (loader == null ? null : loader.getName()) + ", again " + (redefined != null) + ", sees " + from + " " + text.contains(from));
                return text.replace(from, to).getBytes(StandardCharsets.ISO_8859_1);
            }
        };
    }
}
