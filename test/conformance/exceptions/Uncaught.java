// compare: stderr

public class Uncaught {
    static void fail() {
        try {
            Object[] strings = new String[1];
            strings[0] = 1;
        } catch (ArrayStoreException e) {
            throw new IllegalStateException("wrapped \u00e9", e);
        } finally {
            System.out.println("finally runs first");
        }
    }

    public static void main(String[] args) throws Throwable {
        Thread other = new Thread(Uncaught::fail, "other");
        other.start();
        other.join();
        fail();
    }
}
