import static support.Show.*;

public class VirtualCalls {
    static class Animal {
        Animal() { show("during construction", sound()); }
        String sound() { return "..."; }
        private String secret() { return "animal's secret"; }
        String reveal() { return secret(); }
        static String kind() { return "animal"; }
        Object self() { return "Object result"; }
    }

    static class Dog extends Animal {
        String sound = "woof";
        String sound() { return sound; }
        String secret() { return "dog's secret"; }
        static String kind() { return "dog"; }
        String self() { return "covariant result"; }
    }

    static class Quiet extends Dog {}

    static class Puppy extends Quiet {
        String sound() { return "small " + super.sound(); }
    }

    public static void main(String[] args) throws Throwable {
        Animal[] animals = {new Animal(), new Dog(), new Quiet(), new Puppy(), new Animal() { String sound() { return "anonymous"; } }};
        for (int round = 0; round < 2; round++) {
            for (Animal animal : animals) show("call", animal.sound(), animal.reveal(), animal.self());
        }
        Animal nobody = null;
        show("static", nobody.kind(), Puppy.kind());
        Object array = new int[0];
        show("Object's methods on an array", array.equals(array), array.hashCode() == System.identityHashCode(array), array.getClass());
    }
}
