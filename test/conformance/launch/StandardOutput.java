// compare: stderr

import java.io.*;

public class StandardOutput {
    public static void main(String[] args) throws Throwable {
        System.out.println("\u00e9 \u4e16 \ud83d\ude00 and a lone \ud83d");
        System.err.println("to standard error");
        for (int i = 0; i < 3000; i++) System.out.println(i);
        System.out.println("x".repeat(200_000));
        new FileOutputStream(FileDescriptor.out).write("unbuffered\n".getBytes());
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true));
        System.out.print("redirected");
        System.setOut(original);
        System.out.print(captured + " and no final newline");
        System.err.close();
        System.err.println("lost");
        System.out.print(System.err.checkError());
    }
}
