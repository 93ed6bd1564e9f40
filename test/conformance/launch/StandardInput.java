// stdin: first line é世
// stdin: 12 -7 3.5
// stdin:
// stdin: last

import static support.Show.*;

import java.io.*;
import java.util.*;

public class StandardInput {
    public static void main(String[] args) throws Throwable {
        show("one byte", System.in.read());
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        show("line", reader.readLine());
        Scanner scanner = new Scanner(reader.readLine());
        show("numbers", scanner.nextInt(), scanner.nextLong(), scanner.nextDouble(), scanner.hasNext());
        show("rest", reader.lines().toList(), reader.readLine(), System.in.read(), System.console());
        System.in.close();
        attempt("closed", () -> System.in.read());
    }
}
