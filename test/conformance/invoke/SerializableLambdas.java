import static support.Show.*;

import java.io.*;
import java.lang.reflect.*;
import java.util.function.*;

public class SerializableLambdas {
    interface Task extends Function<Integer, String>, Serializable {}

    static Object roundTrip(Object value) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(value);
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    public static void main(String[] args) throws Throwable {
        long offset = 5;
        Task task = n -> "sum " + (n + offset), reference = Integer::toHexString;
        show("round trip", ((Task) roundTrip(task)).apply(1), ((Task) roundTrip(reference)).apply(255));
        Method replace = reference.getClass().getDeclaredMethod("writeReplace");
        replace.setAccessible(true);
        show("its form", replace.invoke(reference));
        attemptQuietly("an ordinary lambda", () -> roundTrip((Runnable) () -> {}));
    }
}
