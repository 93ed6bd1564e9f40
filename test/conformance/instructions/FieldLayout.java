import static support.Show.*;

public class FieldLayout {
    static class Base {
        byte b = -1;
        long l = 0x1122334455667788L;
        boolean z = true;
        int hidden = 1;
    }

    static class Derived extends Base {
        char c = 0xffff;
        Object o = "object";
        byte b2 = 2;
        double d = -0.25;
        short s = -2;
        float f = 1.5f;
        volatile long v = -3;
        int hidden = 2;
    }

    static boolean z;
    static byte b;
    static char c;
    static short s;
    static long l;
    static float f;
    static volatile double d;
    static Object o;

    static void print(Derived x) {
        show("instance", x.b, x.l, x.z, (int) x.c, x.o, x.b2, x.d, x.s, x.f, x.v, x.hidden, ((Base) x).hidden);
        show("static", z, b, (int) c, s, l, f, d, o);
    }

    public static void main(String[] args) throws Throwable {
        Derived x = new Derived();
        print(x);
        b = x.b = (byte) 0x80;
        z = !(x.z = false);
        c = x.c = 0x8000;
        s = x.s = (short) 0x8001;
        print(x);
        l = x.l = x.v = Long.MIN_VALUE + 1;
        f = x.f = -0f;
        d = x.d = 1e300;
        o = x.o = 5;
        ((Base) x).hidden = 9;
        print(x);
    }
}
