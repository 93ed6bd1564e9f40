import text.Strings;

public class Main {
    public static void main(String[] args) {
        System.out.println(Strings.pad("7", 3, '0'));
    }
}
