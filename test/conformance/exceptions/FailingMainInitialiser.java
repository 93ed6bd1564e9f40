// compare: stderr

public class FailingMainInitialiser {
    static final int VALUE = Integer.parseInt("not a number");

    public static void main(String[] args) throws Throwable {
        System.out.println("never printed " + VALUE);
    }
}
