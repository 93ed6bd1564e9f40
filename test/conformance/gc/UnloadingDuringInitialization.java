import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** Code that used a class while it was being initialised is unloaded before the initialiser ends. */
public class UnloadingDuringInitialization {
    static class Visitor implements Runnable {
        public void run() {
            Host.visits++;
        }
    }

    static class Host {
        static int visits;

        static {
            try {
                for (int round = 0; round < 8; round++) {
                    for (int i = 0; i < 4; i++) visit();
                    System.gc();
                    reuseFreedMemory();
                }
            } catch (Exception e) {
                throw new AssertionError(e);
            }
        }
    }

    static final int BLOCK_BYTES = 64;
    static final long[] blocks = new long[8 * 500];
    static int blockCount;
    static Unsafe unsafe;
    static byte[] visitorBytes;

    static void visit() throws Exception {
        Class<?> visitor = MethodHandles.lookup().defineHiddenClass(visitorBytes, true).lookupClass();
        ((Runnable) unsafe.allocateInstance(visitor)).run();
    }

    static void reuseFreedMemory() {
        for (int i = 0; i < 500; i++) {
            long block = blocks[blockCount++] = unsafe.allocateMemory(BLOCK_BYTES);
            for (int at = 0; at < BLOCK_BYTES; at += 8) unsafe.putLong(block + at, -1);
        }
    }

    public static void main(String[] args) throws Exception {
        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        unsafe = (Unsafe) field.get(null);
        visitorBytes = Visitor.class.getResourceAsStream("UnloadingDuringInitialization$Visitor.class").readAllBytes();
        System.out.println("visits: " + Host.visits);
        int damaged = 0;
        for (long block : blocks) {
            for (int at = 0; at < BLOCK_BYTES; at += 8) if (unsafe.getLong(block + at) != -1) damaged++;
        }
        System.out.println("damaged words: " + damaged);
    }
}
