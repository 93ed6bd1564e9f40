// flags: -Xmx32m

import static support.Show.*;

import java.lang.ref.*;
import java.util.*;

public class SoftReferences {
    public static void main(String[] args) throws Throwable {
        SoftReference<int[]> recent = new SoftReference<>(new int[] {1});
        WeakReference<int[]> weak = new WeakReference<>(recent.get());
        System.gc();
        show("kept while there is room", recent.get(), weak.get());
        List<SoftReference<byte[]>> cache = new ArrayList<>();
        for (int i = 0; i < 400; i++) cache.add(new SoftReference<>(new byte[250_000]));
        show("cleared rather than running out", cache.stream().anyMatch(entry -> entry.get() == null));
        attempt("before any OutOfMemoryError", () -> {
            for (List<Object> hog = new ArrayList<>(); ; ) hog.add(new byte[250_000]);
        });
        show("all are cleared", recent.get(), weak.get(), cache.stream().allMatch(entry -> entry.get() == null));
    }
}
