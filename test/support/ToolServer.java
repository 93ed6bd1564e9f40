import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.spi.ToolProvider;

/**
 * Runs javac and jar many times in one JVM, since starting one costs ten times what a small compilation does.
 * A request is a line of tab-separated words; the reply is a line with the exit status and the output in Base64.
 */
public class ToolServer {
    public static void main(String[] args) throws IOException {
        var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request; (request = requests.readLine()) != null; ) {
            String[] words = request.split("\t", -1);
            var output = new StringWriter();
            var writer = new PrintWriter(output, true);
            int status = ToolProvider.findFirst(words[0]).orElseThrow()
                .run(writer, writer, Arrays.copyOfRange(words, 1, words.length));
            byte[] bytes = output.toString().getBytes(StandardCharsets.UTF_8);
            System.out.println(status + " " + Base64.getEncoder().encodeToString(bytes));
        }
    }
}
