import static support.Show.*;

import java.util.*;

public class StringEditing {
    public static void main(String[] args) throws Throwable {
        String text = "  Stra\u00dfe, \u0130stanbul, \u03a3\u039f\u03a3 \ud801\udc00\t";
        show("case", text.toUpperCase(), text.toLowerCase(), text.toLowerCase(new Locale("tr")), "\u00ff\u00b5".toUpperCase());
        show("parts", text.strip(), text.split(",\\s*"), text.substring(2, 8).equals("Stra\u00dfe"), text.codePointCount(0, text.length()), "a\nb\r\nc".lines().toList(), "a\\tb".translateEscapes());
        StringBuilder builder = new StringBuilder("latin");
        builder.append(1.5f).append(Long.MIN_VALUE).insert(2, '\u4e16').appendCodePoint(0x1f600).reverse().deleteCharAt(4).replace(5, 9, "--").append(new char[] {'x', '\u00e9'}).setLength(36);
        show("builder", builder.toString().replace('\0', '0'), builder.capacity(), new StringBuffer("sync").append(true).reverse());
        char[] out = new char[6];
        "h\u00e9llo".getChars(1, 4, out, 2);
        show("copies", new String(out, 2, 3), new String(new int[] {0x41, 0x1f600}, 0, 2), "ab".repeat(3), "x".indent(2));
        attempt("charAt", () -> "abc".charAt(3));
        attempt("charAt, UTF-16", () -> "\u4e16".charAt(-1));
        attempt("substring", () -> "abc".substring(2, 1));
        attempt("getChars", () -> "abcdefg".getChars(0, 7, out, 0));
        attempt("builder bounds", () -> new StringBuilder("a").charAt(1));
        show("characters", Character.getName('\u00e9'), Character.getType(0x1f600), Character.isLetter('\u4e16'), Character.getNumericValue('\u2167'), Character.UnicodeScript.of(0x3a3));
    }
}
