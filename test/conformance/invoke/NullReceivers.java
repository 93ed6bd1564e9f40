import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** A handle checks its receiver even if the method never uses it. */
public class NullReceivers implements Runnable {
    public void run() {}

    public void overridable() {}

    public final void sealed() {}

    private void secret() {}

    public static void main(String[] args) throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodType type = MethodType.methodType(void.class);
        MethodHandle[] handles = {
            lookup.findVirtual(Runnable.class, "run", type),
            lookup.findVirtual(NullReceivers.class, "overridable", type),
            lookup.findVirtual(NullReceivers.class, "sealed", type),
            lookup.findVirtual(NullReceivers.class, "secret", type),
            lookup.findSpecial(NullReceivers.class, "overridable", type, NullReceivers.class),
        };
        for (MethodHandle handle : handles) {
            try {
                handle.invoke((NullReceivers) null);
                System.out.println("ran");
            } catch (NullPointerException e) {
                System.out.println(e + " at " + e.getStackTrace()[0]);
            }
        }
    }
}
