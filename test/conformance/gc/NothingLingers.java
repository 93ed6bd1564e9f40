import static support.Show.*;

import java.lang.ref.*;
import java.util.*;

/** Nothing that the VM itself holds may keep an object alive once the program has let go of it. */
public class NothingLingers {
    public static void main(String[] args) throws Throwable {
        Object fenced = new Object();
        WeakReference<Object> toTemporary = new WeakReference<>(List.of(new Object())), toFenced = new WeakReference<>(fenced);
        System.gc();
        show("temporaries do not linger", toTemporary.get() == null, toFenced.get() == null);
        Reference.reachabilityFence(fenced);
        WeakReference<Thread> ended = new WeakReference<>(start("short", () -> {}));
        while (ended.get() != null) {
            System.gc();
            Thread.sleep(1);
        }
        show("an ended thread", "is collected");
    }
}
