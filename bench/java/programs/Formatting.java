import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Formats and parses numbers and dates, which runs a great deal of library code for little data. */
public class Formatting {
    public static long run() {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);
        LocalDateTime time = LocalDateTime.of(2020, 1, 1, 0, 0);
        long checksum = 0;
        for (int i = 0; i < 1000; i++) {
            time = LocalDateTime.parse(time.plusMinutes(977).format(format), format);
            checksum = checksum * 31 + String.format(Locale.ROOT, "%5d %-10s %,.2f %x", i, time.getDayOfWeek(), i * 123.456, i).hashCode();
            checksum += (long) Double.parseDouble(Double.toString(i / 7.0));
        }
        return checksum;
    }
}
