import static support.Show.*;

import java.util.*;

public class ClassNames {
    protected static final class Nested {}
    private interface Private {}
    enum Kind { PLAIN, SPECIAL {} }
    @interface Note {}
    record Point(int x) {}
    class Inner {}

    static final Object FROM_INITIALISER = new Object() {};
    final Object fromConstructor;

    ClassNames() { fromConstructor = new Object() {}; }

    public static void main(String[] args) throws Throwable {
        class Local {}
        Class<?>[] types = {
            int.class, void.class, Object.class, int[][].class, Nested.class, Private.class, Private[].class, Kind.class, Kind.SPECIAL.getClass(), Note.class, Point.class,
            Inner.class, Local.class, Local[].class, FROM_INITIALISER.getClass(), new ClassNames().fromConstructor.getClass(), Map.Entry.class
        };
        for (Class<?> c : types) {
            show(c.getName(), c.getSimpleName(), c.getCanonicalName(), c.getTypeName(), c.descriptorString(), c.toGenericString(), c.getPackageName(), c.getModifiers());
            show("  kind", c.isPrimitive(), c.isArray(), c.isInterface(), c.isEnum(), c.isAnnotation(), c.isRecord(), c.isMemberClass(), c.isLocalClass(), c.isAnonymousClass());
            show("  family", c.getSuperclass(), c.getInterfaces(), c.getComponentType(), c.getDeclaringClass(), c.getEnclosingClass(), c.getEnclosingMethod(),
                c.getEnclosingConstructor(), c.getNestHost(), c.getModule().getName(), c.getSigners());
        }
        showSorted("declared classes", ClassNames.class.getDeclaredClasses());
        showSorted("nest", Local.class.getNestMembers());
    }
}
