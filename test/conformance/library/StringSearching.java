import static support.Show.*;

/** Every pairing of the two internal encodings, at lengths on both sides of a word. */
public class StringSearching {
    static final String[] TEXTS = {
        "", "a", "\u00e9", "\u0161", "ab", "aab", "abababababababac", "abababababababab\u00ff", "abababababababab\u4e16", "\u6100\u0062", "\u0100\u0001\u0100", "\ud83d\ude00a", "A\0"
    };

    public static void main(String[] args) throws Throwable {
        for (int i = 0; i < TEXTS.length; i++) {
            String a = TEXTS[i];
            show("text", i, a.hashCode(), a.indexOf('a'), a.indexOf(0x161), a.indexOf(0xff, 3), a.indexOf(0x1f600), a.indexOf(-1), a.lastIndexOf('b'), a.indexOf('b', -5), a.indexOf('b', 99));
            for (String b : TEXTS) {
                show("  with", a.equals(new String(b.toCharArray())), a.compareTo(b), a.compareToIgnoreCase(b), a.indexOf(b), a.indexOf(b, 1), a.indexOf(b, 99), a.lastIndexOf(b),
                    a.startsWith(b), a.endsWith(b), a.regionMatches(1, b, 0, 1), a.concat(b).hashCode(), a.replace(b, "\u00e9").hashCode(), new StringBuilder(a).indexOf(b));
            }
        }
    }
}
