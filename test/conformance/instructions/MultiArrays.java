import static support.Show.*;

public class MultiArrays {
    public static void main(String[] args) throws Throwable {
        int[][][] cube = new int[2][3][2];
        cube[1][2][1] = 7;
        show("full", cube, cube.getClass(), cube[0].getClass(), cube[0][0] == cube[0][1]);
        show("partial", new long[2][1][], new String[2][], new byte[0][5], new double[2][0][3], new Object[1][1][1][1][1]);
        int negative = args.length - 1;
        attempt("one dimension", () -> new int[negative]);
        attempt("references", () -> new String[negative * 5]);
        attempt("outer", () -> new int[negative][2]);
        attempt("inner", () -> new int[2][negative - 1]);
        attempt("inner under an empty outer", () -> new int[0][negative]);
        attempt("minimum", () -> new long[Integer.MIN_VALUE]);
        String[][] many = new String[3000][40];
        many[2999][39] = "last";
        show("many rows", many[2999][39], many[1500].length);
    }
}
