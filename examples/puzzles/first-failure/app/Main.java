public class Main {
    public static void main(String[] args) {
        warmUp();
        System.out.println("listening on " + Settings.PORT);
    }

    static void warmUp() {
        try {
            Settings.load();
        } catch (Throwable ignored) {
            // Warming up is optional.
        }
    }
}

class Settings {
    static final int PORT = Integer.parseInt(System.getProperty("port", "eighty"));

    static void load() {}
}
