import static support.Show.*;

import java.util.concurrent.*;

public class Futures {
    public static void main(String[] args) throws Throwable {
        CompletableFuture<Integer> source = new CompletableFuture<>();
        CompletableFuture<String> chain = source.thenApplyAsync(n -> n * 2)
            .thenCombine(CompletableFuture.supplyAsync(() -> "x"), (n, text) -> text + n)
            .thenCompose(text -> CompletableFuture.supplyAsync(text::toUpperCase, CompletableFuture.delayedExecutor(3, TimeUnit.MILLISECONDS)));
        show("pending", chain.getNow("not yet"));
        source.complete(21);
        show("chain", chain.get());
        CompletableFuture<Object> failed = CompletableFuture.supplyAsync(() -> { throw new IllegalStateException("async"); });
        attempt("join", () -> failed.join());
        attempt("recover", () -> failed.exceptionally(Throwable::getMessage).get());
        attempt("time-out", () -> new CompletableFuture<>().orTimeout(3, TimeUnit.MILLISECONDS).get());
        attempt("any", () -> CompletableFuture.anyOf(new CompletableFuture<>(), chain).get());
    }
}
