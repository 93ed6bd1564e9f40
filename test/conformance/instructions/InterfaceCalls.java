import static support.Show.*;

public class InterfaceCalls {
    interface Named {
        default String name() { return "named " + detail(); }
        private String detail() { return "privately"; }
        static String helper() { return "static"; }
        String toString();
    }

    interface Left extends Named { default String name() { return "left of " + Named.super.name(); } }
    interface Right extends Named {}
    interface Abstracted extends Named { String name(); }
    static class Plain { public String name() { return "a class wins"; } }
    static class Diamond implements Right, Left {}
    static class Inherits extends Plain implements Left {}
    static class Again implements Abstracted { public String name() { return "re-abstracted"; } }
    static class Chooses extends Diamond implements Right { public String name() { return super.name() + "!"; } }
    abstract static class Miranda implements Abstracted { String viaClass() { return name(); } }

    public static void main(String[] args) throws Throwable {
        Named[] all = {new Named() {}, new Diamond(), new Inherits(), new Again(), new Chooses(), (Abstracted) () -> "lambda"};
        for (int round = 0; round < 2; round++) {
            for (Named named : all) show("call", named.name(), named.equals(named), named.toString().isEmpty());
        }
        show("others", Named.helper(), new Diamond().name(), new Miranda() { public String name() { return "miranda"; } }.viaClass());
    }
}
