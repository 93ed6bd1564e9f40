import static support.Show.*;

import java.lang.ref.*;
import java.util.concurrent.*;

public class PhantomsAndCleaners {
    public static void main(String[] args) throws Throwable {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object referent = new Object();
        PhantomReference<Object> phantom = new PhantomReference<>(referent, queue);
        System.gc();
        show("while reachable", phantom.get(), phantom.refersTo(referent), queue.poll());
        referent = null;
        System.gc();
        show("afterwards", queue.remove() == phantom, phantom.refersTo(null));

        Cleaner cleaner = Cleaner.create();
        BlockingQueue<String> cleaned = new LinkedBlockingQueue<>();
        cleaner.register(new Object(), () -> cleaned.add(Thread.currentThread().getName()));
        Cleaner.Cleanable explicit = cleaner.register(args, () -> cleaned.add("explicitly"));
        explicit.clean();
        explicit.clean();
        System.gc();
        show("cleaned", cleaned.take(), cleaned.take(), cleaned.poll());
    }
}
