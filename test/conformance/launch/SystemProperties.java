// flags: -Dplain=value -Dempty -Dequals=a=b "-Dspaced=two words" -Dtwice=1 -Dtwice=2 -Daccent=é -Duser.language=de
// env: GREETING=hello=world

import static support.Show.*;

import java.util.*;

public class SystemProperties {
    public static void main(String[] args) throws Throwable {
        for (String name : new String[] {
            "plain", "empty", "equals", "spaced", "twice", "accent", "missing", "user.language", "file.separator", "path.separator", "file.encoding",
            "native.encoding", "java.version", "java.specification.version", "java.vm.specification.version", "java.class.version", "java.home",
            "java.class.path", "java.io.tmpdir", "user.dir", "user.name", "user.home", "os.name", "sun.java.command"
        }) {
            show(name, System.getProperty(name));
        }
        show("derived", Locale.getDefault(), Integer.getInteger("twice"), Runtime.version().feature(), System.lineSeparator().length());
        show("environment", System.getenv("GREETING"), System.getenv("NOT_SET"), System.getenv().get("TZ"));
    }
}
