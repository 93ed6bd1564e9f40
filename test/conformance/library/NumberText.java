import static support.Show.*;

import java.util.*;

public class NumberText {
    public static void main(String[] args) throws Throwable {
        for (String text : new String[] {"0.1", "1e23", "2e-3", "4.9e-324", "2.2250738585072012e-308", "1.7976931348623159e308", "0x1.8p1", "123456789012345678901234567890", " 1f ", "1e", "NaN"}) {
            attempt(text, () -> List.of(Double.parseDouble(text), Float.parseFloat(text), Double.toHexString(Double.parseDouble(text))));
        }
        for (String text : new String[] {"-2147483648", "2147483648", "+7", "", "\u0661\u0662", null}) attempt("int " + text, () -> Integer.parseInt(text));
        show("radix", Long.toString(Long.MIN_VALUE, 36), Integer.toBinaryString(-5), Long.parseUnsignedLong("18446744073709551615"), Integer.decode("-0x1F"));
        Random random = new Random(5);
        for (int i = 0; i < 40; i++) show("random", Double.longBitsToDouble(random.nextLong()), Float.intBitsToFloat(random.nextInt()), random.nextLong() >> i, random.nextInt() >> i);
    }
}
