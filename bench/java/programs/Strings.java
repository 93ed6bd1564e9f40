import java.nio.charset.StandardCharsets;

/** Building, splitting, searching, comparing and converting strings. */
public class Strings {
    static final String[] WORDS = Words.generate(12_000, 5);

    public static long run() {
        StringBuilder builder = new StringBuilder();
        for (int i = 0; i < WORDS.length; i++) {
            builder.append(WORDS[i]).append(',').append(i).append(", ").append(WORDS[i / 2].toUpperCase()).append('\n');
        }
        String text = builder.toString();
        long checksum = 0;
        for (String line : text.split("\n")) {
            String[] cells = line.split(",");
            String label = cells[2].trim().toLowerCase() + "-" + Integer.parseInt(cells[1]) * 3 + ":" + cells[0].charAt(0);
            checksum += label.hashCode() + label.indexOf("ing") + cells[0].compareTo(label);
            if (label.startsWith("pre") || label.endsWith("k")) checksum += new StringBuilder(label).reverse().substring(2).length();
        }
        byte[] encoded = text.replace("ka", "k\u00e4").getBytes(StandardCharsets.UTF_8);
        return checksum + new String(encoded, StandardCharsets.UTF_8).hashCode();
    }
}
