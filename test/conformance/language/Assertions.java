// flags: -ea -da:Assertions$Exempt

import static support.Show.*;

import java.io.*;

public class Assertions {
    static class Exempt {
        static void check() { assert false; }
    }

    public static void main(String[] args) throws Throwable {
        attempt("holds", () -> { assert args.length == 0; });
        attempt("fails", () -> { assert args.length > 0; });
        attempt("with detail", () -> { assert args.length > 0 : 4.5; });
        attempt("with cause", () -> { assert args.length > 0 : new IOException("why"); });
        attempt("disabled for a class", () -> Exempt.check());
        show("status", Assertions.class.desiredAssertionStatus(), Exempt.class.desiredAssertionStatus(), String.class.desiredAssertionStatus());
    }
}
