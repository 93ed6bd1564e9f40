import static support.Show.*;

public class Interning {
    static class Elsewhere { static String literal() { return "shared literal"; } }

    public static void main(String[] args) throws Throwable {
        String built = new StringBuilder("shared ").append("literal").toString();
        show("literals", "shared literal" == Elsewhere.literal(), built == "shared literal", built.intern() == "shared literal");
        String first = new StringBuilder("seen ").append("first at run time").toString();
        show("the first copy becomes the literal", first.intern() == first, first == "seen first at run time");
        String wide = new String(new char[] {'\u4e16', '\ud800'});
        show("UTF-16", wide.intern() == "\u4e16\ud800", new String().intern() == "");
        String[] kept = new String[5000];
        for (int i = 0; i < kept.length; i++) kept[i] = Integer.toString(i * 7919, 36).intern();
        System.gc();
        int same = 0;
        for (int i = 0; i < kept.length; i++) if (Integer.toString(i * 7919, 36).intern() == kept[i]) same++;
        show("after a collection", same);
        show("names from the VM", Interning.class.getName() == "Interning", Interning.class.getMethod("main", String[].class).getName() == "main");
    }
}
