import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.spi.ToolProvider;

/** Runs one JDK tool for each tab-separated line of input, so that many compilations share one process. */
public class Tools {
    public static void main(String[] args) {
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().forEach(line -> {
            String[] words = line.split("\t");
            ToolProvider tool = ToolProvider.findFirst(words[0]).orElseThrow();
            if (tool.run(System.err, System.err, Arrays.copyOfRange(words, 1, words.length)) != 0) System.exit(1);
        });
    }
}
