import java.util.regex.*;

/** Finding, capturing and replacing in a log. */
public class Regex {
    static final String LOG = log();

    static String log() {
        String[] words = Words.generate(2400, 6);
        StringBuilder log = new StringBuilder();
        for (int i = 0; i < words.length; i += 4) {
            log.append("2024-0" + (1 + i % 9) + "-" + (10 + i % 19) + (i % 3 == 0 ? " WARN " : " INFO ") + words[i] + "@" + words[i + 1]
                + ".test took " + i * 7 % 1000 + "ms for /" + words[i + 2] + "/" + words[i + 3] + "\n");
        }
        return log.toString();
    }

    public static long run() {
        long checksum = 0;
        for (String pattern : new String[] {
            "(\\w+)@(\\w+)\\.test", "(?m)^(\\d{4})-(\\d\\d)-(\\d\\d) (WARN|ERROR)", "(?i)\\b(PRE|sha)[a-z]*?(ing|or)\\b", "(/[a-z]+)+"
        }) {
            for (Matcher matcher = Pattern.compile(pattern).matcher(LOG); matcher.find(); ) {
                checksum = checksum * 31 + matcher.group(1).length() + matcher.end();
            }
        }
        return checksum + LOG.replaceAll("(\\d+)ms", "$1 milliseconds").hashCode() + LOG.split("\\s+").length;
    }
}
