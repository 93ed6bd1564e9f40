package host;

import java.util.ArrayList;
import java.util.List;

public class Events {
    private static final List<Runnable> LISTENERS = new ArrayList<>();

    public static void subscribe(Runnable listener) {
        LISTENERS.add(listener);
    }
}
