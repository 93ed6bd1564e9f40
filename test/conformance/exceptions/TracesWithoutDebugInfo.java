// javac: -g:none

import static support.Show.*;

public class TracesWithoutDebugInfo {
    static int length(String text, int[][] grid) { return text.length() + grid[0][0]; }

    public static void main(String[] args) throws Throwable {
        try {
            length("", new int[1][]);
        } catch (NullPointerException e) {
            e.printStackTrace(System.out);
            show("element", e.getStackTrace()[0].getFileName(), e.getStackTrace()[0].getLineNumber());
        }
    }
}
