import static support.Show.*;

import java.util.*;

public class IdentityHashes {
    public static void main(String[] args) throws Throwable {
        Object[] objects = new Object[5000];
        int[] hashes = new int[objects.length];
        for (int i = 0; i < objects.length; i++) {
            objects[i] = i % 3 == 0 ? new Object() : i % 3 == 1 ? new byte[i % 9] : new String("s");
            hashes[i] = System.identityHashCode(objects[i]);
            if (i % 2000 == 0) System.gc();
        }
        int classHash = String.class.hashCode();
        System.gc();
        int stable = 0;
        for (int i = 0; i < objects.length; i++) synchronized (objects[i]) { if (System.identityHashCode(objects[i]) == hashes[i]) stable++; }
        show("stable", stable, classHash == String.class.hashCode(), System.identityHashCode(null));
        show("spread", Arrays.stream(hashes).distinct().count() > 4900, Arrays.stream(hashes).map(h -> h & 15).distinct().count(), Arrays.stream(hashes).allMatch(h -> h > 0));
    }
}
