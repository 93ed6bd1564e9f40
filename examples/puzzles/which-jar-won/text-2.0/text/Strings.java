package text;

public class Strings {
    public static String pad(String text, int width, char filler) {
        return String.valueOf(filler).repeat(width - text.length()) + text;
    }
}
