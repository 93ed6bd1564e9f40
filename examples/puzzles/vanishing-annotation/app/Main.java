import audit.Audited;

public class Main {
    public static void main(String[] args) {
        System.out.println(Account.class.getAnnotations().length + " annotations");
    }
}

@Audited
class Account {}
