import static support.Show.*;

public class CompoundAssignment {
    public static void main(String[] args) throws Throwable {
        byte b = 127;
        short s = -32768;
        char c = 0;
        int i = Integer.MAX_VALUE;
        long l = 1;
        float f = 16777216;
        show("wrap", ++b, --s, (int) --c, ++i, ++f);
        show("narrow", b >>>= 1, s *= 3.7, (int) (c /= 2), i += 1e10, l <<= 65, l -= 0.5, f %= 7L);
        i = 0;
        i += 127;
        i += 128;
        i -= 32768;
        i += 32767;
        i += 100000;
        show("wide increments", i);
        byte[] bytes = {-1};
        char[] chars = {'a'};
        boolean[] flags = {true};
        show("elements", bytes[0] >>>= 4, bytes[0] += 200, chars[0]++, chars[0] ^= 32, flags[0] ^= true, flags[0] |= true);
        Integer boxed = 127;
        Character letter = 'y';
        String text = null;
        show("boxed", ++boxed, boxed >>= 1, ++letter, text += 1, text += 'c');
    }
}
