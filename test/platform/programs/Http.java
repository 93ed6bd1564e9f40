import com.sun.net.httpserver.HttpServer;
import java.net.*;
import java.net.http.*;

public class Http extends Check {
    public static void main(String[] args) throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/echo", exchange -> {
            byte[] body = exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write((exchange.getRequestMethod() + " " + body.length).getBytes());
            exchange.close();
        });
        server.start();
        URI echo = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/echo");
        show("url", () -> new String(echo.toURL().openStream().readAllBytes()));
        show("not found", () -> ((HttpURLConnection) echo.resolve("/none").toURL().openConnection()).getResponseCode());
        var request = HttpRequest.newBuilder(echo).POST(HttpRequest.BodyPublishers.ofByteArray(new byte[200_000])).build();
        show("client", () -> HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body());
        server.stop(0);
    }
}
