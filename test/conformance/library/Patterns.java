import static support.Show.*;

import java.util.regex.*;

public class Patterns {
    public static void main(String[] args) throws Throwable {
        String[][] cases = {
            {"(?<key>\\w+)=(\"[^\"]*\"|\\S*)", "a=1 b=\"two words\" c="}, {"(a+)+?b\\1", "aaabaa"}, {"(?<=\\$)\\d++(?!\\.)", "$12.5 $30"},
            {"(?iu)\\p{L}\u00c9", "r\u00e9 T\u00c9"}, {"(?m)^\\h*$\\R?", "a\n \nb"}, {"\\X", "e\u0301\ud83d\ude00"}
        };
        for (String[] c : cases) show(c[0], Pattern.compile(c[0]).matcher(c[1]).results().map(r -> r.start() + ":" + r.group()).toList());
        show("replace", "2024-03-09".replaceAll("(\\d+)-(\\d+)-(\\d+)", "$3/$2/$1"), "a1b22c".split("\\d*", -1));
        attempt("syntax", () -> Pattern.compile("a(b"));
        attempt("deep backtracking", () -> "ab".repeat(500).matches("(a|b)*"));
        attempt("too deep", () -> "ab".repeat(500_000).matches("(a|b)*"));
    }
}
