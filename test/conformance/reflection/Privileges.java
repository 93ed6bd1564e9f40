// flags: -Djava.security.manager=allow
import static support.Show.*;

import java.security.*;
import java.util.*;

/** A security manager judges the protection domains on the stack, down to the nearest doPrivileged. */
@SuppressWarnings("removal")
public class Privileges {
    static class Manager extends SecurityManager {
        List<String> context() { return Arrays.stream(getClassContext()).map(Class::getSimpleName).toList(); }
    }

    public static void main(String[] args) throws Throwable {
        Manager manager = new Manager();
        show("class context", manager.context(), Manager.class.getDeclaredMethod("context").invoke(manager));
        Policy.setPolicy(new Policy() {
            @Override public boolean implies(ProtectionDomain domain, Permission permission) { return !permission.getName().equals("user.home") && domain.getCodeSource() != null; }
        });
        System.setSecurityManager(manager);
        PrivilegedAction<String> read = () -> System.getProperty("file.separator");
        AccessControlContext powerless = new AccessControlContext(new ProtectionDomain[] {new ProtectionDomain(null, null)});
        attempt("granted", () -> read.run());
        attempt("denied", () -> System.getProperty("user.home"));
        attempt("limited by a context", () -> AccessController.doPrivileged(read, powerless));
        attempt("privileged inside it", () -> AccessController.doPrivileged((PrivilegedAction<String>) () -> AccessController.doPrivileged(read), powerless));
        attempt("limited to a permission", () -> AccessController.doPrivileged((PrivilegedAction<String>) () -> AccessController.doPrivileged(read, null, new PropertyPermission("other", "read")), powerless));
        AccessController.doPrivileged((PrivilegedAction<Thread>) () -> start("heir", () -> attempt("inherited", () -> read.run())), powerless).join();
        int denials = 0;
        for (int i = 0; i < 1500; i++) {
            try {
                AccessController.doPrivileged(read, i % 100 == 0 ? powerless : null);
            } catch (AccessControlException expected) {
                denials++;
            }
        }
        show("when hot", denials);
    }
}
