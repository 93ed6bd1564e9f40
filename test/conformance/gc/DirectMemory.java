// flags: -XX:MaxDirectMemorySize=8m

import static support.Show.*;

import java.nio.*;

public class DirectMemory {
    public static void main(String[] args) throws Throwable {
        long sum = 0;
        for (int i = 0; i < 40; i++) {
            ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
            sum += buffer.getLong(4096) + buffer.putLong(4096, i).getLong(4096);
        }
        show("unreachable buffers are freed, and new ones are zero", sum);
        attemptQuietly("the limit", () -> ByteBuffer.allocateDirect(9 << 20));
    }
}
