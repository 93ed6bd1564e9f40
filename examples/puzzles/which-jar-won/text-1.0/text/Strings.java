package text;

public class Strings {
    public static String pad(String text, int width) {
        return " ".repeat(width - text.length()) + text;
    }
}
