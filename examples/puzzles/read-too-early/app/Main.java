public class Main {
    public static void main(String[] args) {
        System.out.println("tax " + Price.STANDARD.tax);
    }
}

class Price {
    static final Price STANDARD = new Price(500);
    static final int RATE = Integer.getInteger("rate", 20);

    final int tax;

    Price(int net) {
        tax = net * RATE / 100;
    }
}
