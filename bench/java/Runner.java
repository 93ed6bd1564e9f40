import java.io.IOException;
import java.lang.reflect.Method;

/**
 * Runs a workload: a method {@code public static long name()} that returns a checksum of its work.
 *
 * <pre>
 *   Runner NBody [ROUNDS]          NBody.run, printing each round's time
 *   Runner Calls.virtual [ROUNDS]  any other method
 *   Runner NBody --serve           a round for each byte of standard input, printing its checksum
 * </pre>
 */
public class Runner {
    public static void main(String[] args) throws ReflectiveOperationException, IOException {
        String[] name = args[0].split("\\.");
        Method workload = Class.forName(name[0]).getMethod(name.length > 1 ? name[1] : "run");
        if (args.length > 1 && args[1].equals("--serve")) {
            while (System.in.read() >= 0) System.out.println(workload.invoke(null));
            return;
        }
        for (int rounds = args.length > 1 ? Integer.parseInt(args[1]) : 5; rounds > 0; rounds--) {
            long started = System.nanoTime();
            Object checksum = workload.invoke(null);
            long micros = (System.nanoTime() - started) / 1000;
            System.out.println(new StringBuilder().append(micros / 1000.0).append(" ms, checksum ").append(checksum));
        }
    }
}
