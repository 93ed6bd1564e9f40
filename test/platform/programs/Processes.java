import java.io.*;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import sun.misc.Signal;

public class Processes extends Check {
    static ProcessBuilder shell(String script) {
        return new ProcessBuilder("sh", "-c", script);
    }

    static String outcome(Process process) throws Exception {
        return process.waitFor() + " " + new String(process.getInputStream().readAllBytes()) + "|" + new String(process.getErrorStream().readAllBytes());
    }

    public static void main(String[] args) throws Exception {
        show("streams", () -> outcome(shell("printf out; printf err > /dev/stderr; exit 3").start()));
        show("merged", () -> outcome(shell("printf 1; printf 2 >&2; printf 3").redirectErrorStream(true).start()));
        show("arguments", () -> outcome(new ProcessBuilder("printf", "[%s]", "", "a b", "é").start()));
        show("missing", () -> new ProcessBuilder("no-such-program").start());
        show("no folder", () -> shell("true").directory(new File("nowhere")).start());
        show("empty folder name", () -> shell("true").directory(new File("")).start());
        Path script = Files.writeString(Path.of("script"), "printf plain");
        show("not executable", () -> new ProcessBuilder("./script").start());
        script.toFile().setExecutable(true);
        show("no interpreter line", () -> outcome(new ProcessBuilder("./script").start()));
        ProcessBuilder bare = new ProcessBuilder("env").directory(new File("/"));
        bare.environment().clear();
        bare.environment().put("ONLY", "a=b");
        show("environment", () -> outcome(bare.start()) + System.getenv("TZ"));
        shell("echo inherited").inheritIO().start().waitFor();
        shell("cat; cat script").redirectInput(script.toFile()).redirectOutput(Redirect.appendTo(new File("log"))).start().waitFor();
        show("files", () -> Files.readString(Path.of("log")));
        show("pipeline", () -> outcome(ProcessBuilder.startPipeline(List.of(shell("seq 5"), shell("tac"), shell("head -2"))).get(2)));

        Process cat = new ProcessBuilder("cat").start();
        var echoed = background(() -> cat.getInputStream().readAllBytes().length);
        try (var input = cat.getOutputStream()) {
            input.write(new byte[1_000_000]);
        }
        show("large", echoed::get);
        Process deaf = shell("exec 0<&-; echo; exec sleep 60").start();
        deaf.getInputStream().read();
        attempt("closed pipe", () -> deaf.getOutputStream().write(new byte[100_000]));
        deaf.destroyForcibly();
        show("killed", deaf::waitFor);

        Process sleeper = new ProcessBuilder("sleep", "60").start();
        show("running", () -> List.of(sleeper.waitFor(20, TimeUnit.MILLISECONDS), sleeper.isAlive(), sleeper.info().arguments().get()[0], sleeper.info().command(), sleeper.info().user()));
        show("family", () -> List.of(sleeper.toHandle().parent().get().equals(ProcessHandle.current()), ProcessHandle.current().children().anyMatch(child -> child.pid() == sleeper.pid())));
        sleeper.destroy();
        show("terminated", () -> sleeper.onExit().get().exitValue());

        shell("mkfifo fifo").start().waitFor();
        var fromFifo = background(() -> new BufferedReader(new FileReader("fifo")).readLine());
        try (var out = new FileWriter("fifo")) {
            out.write("through a named pipe\n");
        }
        show("fifo", fromFifo::get);

        show("unknown signal", () -> new Signal("NONE"));
        show("reserved signal", () -> Signal.handle(new Signal("KILL"), signal -> {}));
        var caught = new CompletableFuture<Signal>();
        Signal.handle(new Signal("WINCH"), caught::complete);
        Signal.raise(new Signal("WINCH"));
        show("signal", caught::get);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        shell("kill -TERM " + ProcessHandle.current().pid()).start();
        Thread.sleep(60_000);
    }
}
