package text;

public class Strings {
    public static String shout(String text) {
        return text.toUpperCase() + "!";
    }
}
