import static support.Show.*;

import java.io.*;

public class TypeTests {
    interface Top {}
    interface Middle extends Top {}
    static class A {}
    static class B extends A implements Middle {}
    static class C extends B {}
    static class D extends C {}
    static class E extends D {}
    static class F extends E {}
    static class G extends F {}
    static class H extends G {}
    static class I extends H {}
    static class J extends I implements Cloneable {}
    static class K extends J {}
    static class Cousin extends I {}

    public static void main(String[] args) throws Throwable {
        Object[] values = {
            null, new Object(), new A(), new B(), new H(), new J(), new K(), new Cousin(), new int[0], new A[0], new K[0], new Middle[0],
            new B[0][], new int[0][], (Runnable) () -> {}
        };
        // The second round meets whatever the first has cached.
        for (int round = 0; round < 2; round++) {
            for (Object v : values) {
                show("classes", v instanceof Object, v instanceof A, v instanceof C, v instanceof I, v instanceof J, v instanceof K);
                show("interfaces", v instanceof Top, v instanceof Middle, v instanceof Cloneable, v instanceof Serializable, v instanceof Runnable);
                show("arrays", v instanceof int[], v instanceof Object[], v instanceof A[], v instanceof J[], v instanceof Top[],
                    v instanceof Object[][], v instanceof Cloneable[], v instanceof Top[][]);
            }
        }
    }
}
