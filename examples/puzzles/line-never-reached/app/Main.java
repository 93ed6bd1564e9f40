import cloud.CloudWriter;
import java.io.PrintWriter;
import java.io.Writer;

public class Main {
    public static void main(String[] args) throws Exception {
        try (Writer log = Logs.open(false)) {
            log.write("started\n");
        }
    }
}

class Logs {
    static Writer open(boolean remote) {
        if (remote) return new CloudWriter();
        return new PrintWriter(System.out);
    }
}
