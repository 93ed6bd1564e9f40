import static net.bytebuddy.matcher.ElementMatchers.named;

import java.lang.reflect.Method;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.implementation.*;
import net.bytebuddy.implementation.bind.annotation.*;

public class Main {
    public static class Greeter implements Supplier<String> {
        public String get() { return "hello"; }
    }

    public static class Shout {
        @RuntimeType
        public static Object around(@Origin Method method, @SuperCall Callable<?> original) throws Exception {
            return method.getName() + " says " + original.call().toString().toUpperCase();
        }
    }

    public static void main(String[] args) throws Exception {
        ClassLoader loader = Main.class.getClassLoader();
        Class<? extends Greeter> loud = new ByteBuddy().subclass(Greeter.class).name("generated.Loud")
            .method(named("get")).intercept(MethodDelegation.to(Shout.class)).make().load(loader).getLoaded();
        System.out.println(loud.getName() + ": " + loud.getConstructor().newInstance().get());
        Class<?> rebased = new ByteBuddy().rebase(Greeter.class).method(named("get")).intercept(FixedValue.value("changed"))
            .make().load(loader, ClassLoadingStrategy.Default.CHILD_FIRST).getLoaded();
        System.out.println((rebased == Greeter.class) + " " + ((Supplier<?>) rebased.getConstructor().newInstance()).get());
    }
}
