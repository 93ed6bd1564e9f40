// flags: -Xmx16m
// args: 200

import static support.Show.*;

public class ShortLivedGarbage {
    public static void main(String[] args) throws Throwable {
        long wanted = Long.parseLong(args[0]) << 20, allocated = 0, checksum = 0;
        Object[][] recent = new Object[256][];
        for (int i = 0; allocated < wanted; i++) {
            byte[] bytes = new byte[100 + i % 1900];
            bytes[99] = (byte) i;
            Object[] old = recent[i & 255];
            if (old != null) checksum += ((byte[]) old[0])[99] + ((byte[]) old[0])[i % 99] + (Integer) old[1];
            recent[i & 255] = new Object[] {bytes, i};
            allocated += bytes.length;
        }
        show("allocated", allocated, checksum);
    }
}
