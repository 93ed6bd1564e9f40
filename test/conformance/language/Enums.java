import static support.Show.*;

import java.util.*;
import java.util.function.*;

public class Enums {
    enum Operation implements IntBinaryOperator {
        ADD("+") { public int applyAsInt(int a, int b) { return a + b; } },
        TIMES("*") { public int applyAsInt(int a, int b) { return a * b; } };

        final String symbol;

        Operation(String symbol) { this.symbol = symbol; }
    }

    enum Day { MON, TUE, WED, THU }

    public static void main(String[] args) throws Throwable {
        for (Operation op : Operation.values()) show(op.symbol, op, op.ordinal(), op.applyAsInt(3, 4), op.getClass(), op.getDeclaringClass(), op.getClass().isEnum());
        for (Day day : Day.class.getEnumConstants()) show("switch", switch (day) { case MON, TUE -> "early"; case WED -> "middle"; default -> "late"; });
        show("collections", EnumSet.complementOf(EnumSet.of(Day.TUE)), new EnumMap<>(Map.of(Day.THU, 1, Day.MON, 2)), Day.values() == Day.values());
        attempt("valueOf", () -> Day.valueOf("WED").compareTo(Day.MON));
        attempt("unknown", () -> Day.valueOf("SUN"));
        attempt("switch on null", () -> switch ((Day) null) { case MON -> 1; default -> 2; });
    }
}
