import static support.Show.*;

import java.time.*;
import java.time.format.*;
import java.util.*;

public class DatesAndTimes {
    public static void main(String[] args) throws Throwable {
        ZonedDateTime beforeChange = ZonedDateTime.of(2021, 3, 28, 1, 30, 0, 0, ZoneId.of("Europe/Berlin"));
        show("zones", beforeChange.plusHours(1), beforeChange.withZoneSameInstant(ZoneId.of("Asia/Kolkata")), ZoneId.systemDefault(), beforeChange.toEpochSecond());
        show("arithmetic", LocalDate.of(2020, 1, 31).plusMonths(1), Period.between(LocalDate.of(1999, 12, 31), LocalDate.of(2024, 2, 29)), Duration.ofSeconds(100_000, 5));
        show("text", beforeChange.format(DateTimeFormatter.RFC_1123_DATE_TIME), Instant.parse("1969-07-20T20:17:40Z").toEpochMilli());
        attempt("invalid", () -> LocalDate.parse("2023-02-29"));
        show("the older classes", new Date(86_400_000L * 365), new java.text.SimpleDateFormat("yyyy-MM-dd EEE", Locale.US).format(new GregorianCalendar(1582, 9, 15).getTime()));
    }
}
