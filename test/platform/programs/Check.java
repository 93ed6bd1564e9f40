import java.util.Arrays;
import java.util.concurrent.*;

/** Prints what an operation returns or throws, for comparison with java. */
class Check {
    interface Action {
        void run() throws Exception;
    }

    static void show(String label, Callable<?> operation) {
        Object result;
        try {
            result = operation.call();
        } catch (Throwable thrown) {
            result = thrown;
        }
        System.out.println(label + ": " + Arrays.deepToString(new Object[] {result}));
    }

    static void attempt(String label, Action action) {
        show(label, () -> {
            action.run();
            return "done";
        });
    }

    static <T> FutureTask<T> background(Callable<T> operation) {
        FutureTask<T> task = new FutureTask<>(operation);
        new Thread(task).start();
        return task;
    }

    /** Runs an operation that blocks, and disturbs it from another thread. */
    static void disturb(String label, Callable<?> blocking, java.util.function.Function<Thread, Action> disturbance) throws Exception {
        Thread thread = new Thread(() -> show(label, blocking));
        thread.start();
        while (thread.isAlive() && Arrays.stream(thread.getStackTrace()).limit(1)
                .noneMatch(frame -> frame.isNativeMethod() && frame.getMethodName().matches("read0|accept|poll|wait|receive0"))) {
            Thread.sleep(5);
        }
        disturbance.apply(thread).run();
        thread.join();
    }
}
