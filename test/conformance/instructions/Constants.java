import static support.Show.*;

import java.util.*;

public class Constants {
    static final String FOLDED = "con" + "stant";

    public static void main(String[] args) throws Throwable {
        show("int", -2, -1, 0, 5, 6, 127, 128, -128, -129, 32767, 32768, -32768, -32769, 0x7fffffff, 0x80000000);
        show("long", 0L, 1L, 2L, -1L, 0x80000000L, 0x123456789abcdef0L, Long.MIN_VALUE);
        show("float", 0f, -0f, 1f, 2f, 3f, 1.4e-45f, 3.4028235e38f);
        show("double", 0d, -0d, 1d, 2d, 4.9e-324, 1.7976931348623157e308);
        show("class", String.class, int[].class, Constants[][].class, void.class, Map.Entry.class);
        for (String text : new String[] {"", "\0", "\u007f\u0080\u00ff", "\u0100\u07ff\u0800\uffff", "\ud83d\ude00", "\ud800", "a\udc00b"}) {
            show("string", text.length(), text.chars().toArray(), text.hashCode());
        }
        show("identity", FOLDED == "constant", "java" == new StringBuilder("ja").append("va").toString().intern());
    }
}
