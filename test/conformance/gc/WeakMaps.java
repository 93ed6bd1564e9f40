import static support.Show.*;

import java.lang.ref.*;
import java.util.*;

public class WeakMaps {
    public static void main(String[] args) throws Throwable {
        WeakHashMap<Object, Integer> map = new WeakHashMap<>();
        List<Object> kept = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            Object key = new Object();
            map.put(key, i);
            if (i % 10 == 0) kept.add(key);
            key = null;
        }
        System.gc();
        while (map.size() > kept.size()) Thread.sleep(1);
        show("left", map.size(), kept.stream().mapToInt(map::get).sum());
        WeakReference<String> interned = new WeakReference<>(("not a literal " + args.length).intern());
        System.gc();
        show("the intern table is weak", interned.get());
    }
}
