import static support.Show.*;

import java.text.*;
import java.util.*;

public class Formatting {
    public static void main(String[] args) throws Throwable {
        System.out.printf("%5d|%-8s|%08.3f|%,d|%x|%e|%b|%c|%+d|%(d|%10.4s|%%|%n", 42, "left", Math.PI, 1234567890123L, -1, 12345.678, null, 0x4e16, 5, -5, "truncated");
        System.out.printf(Locale.GERMANY, "%,.2f %2$tB %2$tY %3$S%n", 1234567.891, java.time.LocalDate.of(2020, 3, 1), "stra\u00dfe");
        attempt("mismatch", () -> String.format("%d", "text"));
        show("DecimalFormat", new DecimalFormat("#,##0.00;(#)").format(-1234.565), new DecimalFormat("0.###E0").format(0.00012345), NumberFormat.getPercentInstance(Locale.US).parse("12%"));
        show("MessageFormat", MessageFormat.format("{0} has {1,choice,0#none|1#one|1<{1,number,integer}}", "list", 1200));
        show("text", Normalizer.normalize("\u00e9\ufb01", Normalizer.Form.NFKD).length(), Collator.getInstance(Locale.US).compare("\u00e9a", "Eb"));
    }
}
