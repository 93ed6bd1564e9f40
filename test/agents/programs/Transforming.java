import java.lang.instrument.*;
import java.security.ProtectionDomain;
import java.util.*;

public class Transforming {
    static class Greeter {
        static String greet() {
            return "red one";
        }
    }

    static class Spoiled {}

    public static void main(String[] args) throws Exception {
        Instrumentation instrumentation = Agent.instrumentation;
        ClassFileTransformer repeatable = Agent.replacing("Transforming$Greeter", "one", "two");
        instrumentation.addTransformer(repeatable, true);
        instrumentation.addTransformer(Agent.replacing("Transforming$Greeter", "red", "tan"));
        instrumentation.addTransformer(new ClassFileTransformer() {
            @Override
            public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
                if ("Transforming$Spoiled".equals(name)) return new byte[] {1, 2, 3, 4, 5, 6, 7, 8};
                throw new IllegalStateException("ignored");
            }
        });
        System.out.println(Greeter.greet());
        instrumentation.removeTransformer(repeatable);
        instrumentation.addTransformer(Agent.replacing("Transforming$Greeter", "one", "six"), true);
        instrumentation.retransformClasses(Greeter.class);
        System.out.println(Greeter.greet());
        try {
            new Spoiled();
        } catch (ClassFormatError error) {
            System.out.println(error);
        }

        // One class of the library as it loads, and one that has been running since the start.
        instrumentation.addTransformer(Agent.replacing("java/util/OptionalLong", "OptionalLong.empty", "OptionalLong.blank"));
        System.out.println(OptionalLong.empty());
        instrumentation.addTransformer(Agent.replacing("java/util/AbstractCollection", "(this Collection)", "(this very thing)"), true);
        instrumentation.retransformClasses(AbstractCollection.class, String.class, HashMap.class, Object.class, Thread.class);
        List<Object> list = new ArrayList<>();
        list.add(list);
        System.out.println(list);

        Runnable lambda = () -> {};
        List<Class<?>> all = Arrays.asList(instrumentation.getAllLoadedClasses());
        List<Class<?>> initiated = Arrays.asList(instrumentation.getInitiatedClasses(Transforming.class.getClassLoader()));
        for (Class<?> type : List.of(Greeter.class, String.class, int[].class, int.class, lambda.getClass())) {
            System.out.println(all.contains(type) + " " + initiated.contains(type) + " " + instrumentation.isModifiableClass(type));
        }
        System.out.println(instrumentation.getObjectSize(new long[100]));
        try {
            instrumentation.retransformClasses(int[].class);
        } catch (UnmodifiableClassException refusal) {
            System.out.println(refusal);
        }
    }
}
