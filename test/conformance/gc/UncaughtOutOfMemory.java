// flags: -Xmx16m
// compare: stderr

public class UncaughtOutOfMemory {
    public static void main(String[] args) throws Throwable {
        Object[] chain = null;
        while (true) chain = new Object[] {chain, new byte[10_000]};
    }
}
