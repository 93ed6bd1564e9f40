import static support.Show.*;

import java.io.*;
import java.lang.reflect.*;

public class Proxies {
    public interface Calculator {
        long add(int a, long b);
        void risky(Throwable toThrow) throws IOException;
        int wrong(Object result);
        default String describe() { return "adds to " + add(1, 2); }
    }

    interface Secret { String tell(); }

    public static void main(String[] args) throws Throwable {
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "add" -> (Integer) arguments[0] + (Long) arguments[1];
            case "risky" -> throw (Throwable) arguments[0];
            case "wrong" -> arguments[0];
            case "describe" -> InvocationHandler.invokeDefault(proxy, method);
            case "hashCode" -> 7;
            default -> method.getDeclaringClass().getSimpleName() + "." + method.getName();
        };
        ClassLoader loader = Proxies.class.getClassLoader();
        Calculator calculator = (Calculator) Proxy.newProxyInstance(loader, new Class<?>[] {Calculator.class}, handler);
        Secret secret = (Secret) Proxy.newProxyInstance(loader, new Class<?>[] {Secret.class, Runnable.class}, handler);
        show("calls", calculator.add(1, 1L << 40), calculator.describe(), calculator, calculator.hashCode(), secret.tell());
        show("classes", calculator.getClass(), calculator.getClass().getModule(), secret.getClass(), Proxy.isProxyClass(secret.getClass()), Proxy.getInvocationHandler(secret) == handler);
        attempt("declared", () -> calculator.risky(new IOException("io")));
        attempt("undeclared", () -> calculator.risky(new Exception("checked")));
        attempt("null result", () -> calculator.wrong(null));
        attempt("wrong result", () -> calculator.wrong("text"));
        attempt("not an interface", () -> Proxy.newProxyInstance(loader, new Class<?>[] {String.class}, handler));
    }
}
