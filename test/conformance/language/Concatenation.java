import static support.Show.*;

public class Concatenation {
    static class Odd {
        final String text;

        Odd(String text) { this.text = text; }

        public String toString() {
            show("toString", text);
            if ("throw".equals(text)) throw new IllegalStateException("from toString");
            return text;
        }
    }

    public static void main(String[] args) throws Throwable {
        byte b = -1; short s = 300; char c = '\u20ac'; int i = Integer.MIN_VALUE; long l = Long.MIN_VALUE;
        float f = 1e10f; double d = -0d; boolean z = true; String none = null, empty = ""; Object boxed = 7L;
        show("every type", "" + b + s + c + i + l + f + d + z + none + boxed);
        show("one operand", "" + b, c + "", "" + l, f + "", "" + z, "" + none, none + none);
        show("the recipe's own markers", ("\u0001" + i + "\u0002" + s + "\u0001\u0002").replace('\u0001', '1').replace('\u0002', '2'));
        show("coders", "\u00e9" + i, "\u4e16" + i + "\u00e9", empty + '\u00ff' + (char) (c - c + 0x100), ("a" + empty).equals("a"));
        String text = "text";
        show("always a new string", text + empty == text, empty + text == text, "" + text == text, empty + empty == empty);
        show("left to right", 1 + s + "x" + 1 + s, 'a' + b + "" + 'a' + b);
        attempt("objects", () -> new Odd("one") + "," + new Odd(null) + "," + new Odd("three"));
        attempt("failure", () -> new Odd("one") + "," + new Odd("throw") + new Odd("after"));
        StringBuilder changing = new StringBuilder("a");
        show("operands that change", "" + changing + changing.append("b"));
    }
}
