import java.lang.instrument.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.Callable;

/** Each argument is a class file to redefine Subject with. */
public class Redefining {
    public static void main(String[] files) throws Exception {
        Subject subject = new Subject();
        System.out.println(sum(subject));
        for (String file : files) {
            Callable<String> redefine = () -> {
                try {
                    Agent.instrumentation.redefineClasses(new ClassDefinition(Subject.class, Files.readAllBytes(Path.of(file))));
                    return "redefined";
                } catch (UnsupportedOperationException | LinkageError refusal) {
                    return refusal.toString();
                }
            };
            System.out.println(file + ": " + subject.around(redefine));
            System.out.println("  " + sum(subject) + " " + subject.describe(1) + " " + subject.describe(1000));
            System.out.println("  " + Arrays.toString(Subject.class.getMethod("describe", int.class).getAnnotations()));
        }
    }

    /** Hot enough to be compiled with the old method inside. */
    static long sum(Subject subject) {
        long sum = 0;
        for (int i = 0; i < 50_000; i++) sum += subject.value() + Subject.constant();
        return sum;
    }
}
