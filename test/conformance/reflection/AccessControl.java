// flags: -Djava.security.manager=allow

import static support.Show.*;

import java.io.*;
import java.security.*;

public class AccessControl {
    @SuppressWarnings("removal")
    public static void main(String[] args) throws Throwable {
        attempt("privileged", () -> AccessController.doPrivileged((PrivilegedAction<String>) () -> "result"));
        attempt("checked failure", () -> AccessController.doPrivileged((PrivilegedExceptionAction<String>) () -> { throw new IOException("io"); }));
        class Guard extends SecurityManager {
            public void checkExit(int status) { throw new SecurityException("exit " + status + " from " + getClassContext()[3]); }
        }
        System.setSecurityManager(new Guard());
        attempt("exit is trapped", () -> System.exit(4));
        attempt("allowed by the default policy", () -> System.getProperty("java.specification.version"));
        attempt("denied", () -> System.getProperty("user.home"));
        attempt("privilege adds none", () -> AccessController.doPrivileged((PrivilegedAction<String>) () -> System.getenv("HOME")));
        start("child", () -> attempt("in a new thread", () -> new FileInputStream("secret"))).join();
        attempt("the library keeps its own rights", () -> String.format("%.1f %s", 1.5, java.time.ZoneId.of("Europe/Paris")));
    }
}
