import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static support.Show.*;

import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;

public class Annotations {
    @Retention(RUNTIME) @Inherited
    @interface Settings {
        long size() default 1L << 40;
        double ratio() default 0.5;
        char letter() default 'x';
        String[] names() default {};
        Class<?> type() default void.class;
        Thread.State state() default Thread.State.NEW;
        Tag tag() default @Tag("default");
    }

    @Retention(RUNTIME) @Repeatable(Tags.class) @interface Tag { String value(); }
    @Retention(RUNTIME) @interface Tags { Tag[] value(); }
    @Retention(RUNTIME) @Target(ElementType.TYPE_USE) @interface Checked { int value(); }
    @interface Invisible {}

    @Settings(names = {"a", "\u4e16"}, type = int[].class, ratio = -0d) @Tag("one") @Tag("two") @Invisible
    static class Base implements @Checked(1) Cloneable {
        @Tag("field") List<@Checked(2) String> field;

        @Tag("constructor") Base() {}

        @Tag("method") @Checked(3) int method(int plain, @Tag("parameter") String marked) { return 0; }
    }

    static class Derived extends Base {}
    record Point(@Tag("component") @Checked(4) int x) {}

    public static void main(String[] args) throws Throwable {
        Settings s = Derived.class.getAnnotation(Settings.class);
        show("values", s.size(), s.ratio(), s.letter(), s.names(), s.type(), s.state(), s.tag(), s.equals(Base.class.getAnnotation(Settings.class)), s.tag().hashCode());
        show("class", Base.class.getAnnotations().length, Derived.class.getDeclaredAnnotations(), Base.class.getAnnotationsByType(Tag.class));
        Method method = Base.class.getDeclaredMethod("method", int.class, String.class);
        Field field = Base.class.getDeclaredField("field");
        RecordComponent component = Point.class.getRecordComponents()[0];
        show("members", field.getAnnotations(), method.getAnnotations(), method.getParameterAnnotations(), Base.class.getDeclaredConstructor().getAnnotations(), component.getAnnotations());
        show("types", Base.class.getAnnotatedInterfaces(), field.getAnnotatedType(), method.getAnnotatedReturnType(), component.getAnnotatedType());
        show("library", Runnable.class.getAnnotations(), Thread.class.getMethod("stop").getAnnotation(Deprecated.class).since(), Settings.class.getMethod("size").getDefaultValue());
    }
}
