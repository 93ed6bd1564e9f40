// flags: -Xmx64m

import static support.Show.*;

public class MemoryFigures {
    static long used() { return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(); }

    public static void main(String[] args) throws Throwable {
        Runtime runtime = Runtime.getRuntime();
        show("limit", runtime.maxMemory() > 56 << 20, runtime.maxMemory() <= 64 << 20, runtime.totalMemory() <= runtime.maxMemory());
        System.gc();
        long before = used();
        byte[] block = new byte[20 << 20];
        show("rises", used() - before >= block.length - (1 << 20));
        block = null;
        System.gc();
        show("falls", used() - before < 4 << 20, runtime.freeMemory() > 0);
    }
}
