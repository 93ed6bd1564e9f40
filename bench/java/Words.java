import java.util.Random;

/** Reproducible text for the workloads that need some. */
final class Words {
    private static final String[] SYLLABLES = {
        "ka", "lo", "mi", "ren", "tu", "vas", "el", "ing", "or", "pre", "sha", "ni", "qu", "ber", "do", "ux"
    };

    static String[] generate(int count, long seed) {
        Random random = new Random(seed);
        String[] words = new String[count];
        for (int i = 0; i < count; i++) {
            StringBuilder word = new StringBuilder();
            for (int left = 1 + random.nextInt(4); left > 0; left--) word.append(SYLLABLES[random.nextInt(SYLLABLES.length)]);
            words[i] = word.toString();
        }
        return words;
    }
}
