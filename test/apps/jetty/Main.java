import java.io.IOException;
import java.net.*;
import java.net.http.*;
import java.util.zip.GZIPInputStream;
import javax.servlet.http.*;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.server.handler.gzip.GzipHandler;
import org.eclipse.jetty.servlet.*;
import org.eclipse.jetty.util.ssl.SslContextFactory;

public class Main {
    public static class Counter extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.setContentType("text/plain");
            response.getWriter().print((request.getScheme() + " " + request.getSession().isNew() + " ").repeat(5000));
        }
    }

    public static void main(String[] args) throws Exception {
        Server server = new Server();
        var tls = new SslContextFactory.Server();
        tls.setKeyStorePath("keys");
        tls.setKeyStorePassword("password");
        ServerConnector[] connectors = {new ServerConnector(server), new ServerConnector(server, tls)};
        for (ServerConnector connector : connectors) connector.setHost("127.0.0.1");
        server.setConnectors(connectors);
        var context = new ServletContextHandler(server, "/", ServletContextHandler.SESSIONS);
        context.setGzipHandler(new GzipHandler());
        context.addServlet(Counter.class, "/count");
        server.start();
        HttpClient client = HttpClient.newBuilder().cookieHandler(new CookieManager()).sslContext(tls.getSslContext()).build();
        for (int i = 0; i < 20; i++) {
            URI uri = URI.create((i % 2 == 0 ? "http" : "https") + "://127.0.0.1:" + connectors[i % 2].getLocalPort() + "/count");
            var response = client.send(HttpRequest.newBuilder(uri).header("Accept-Encoding", "gzip").build(), HttpResponse.BodyHandlers.ofInputStream());
            String body = new String(new GZIPInputStream(response.body()).readAllBytes());
            System.out.println(response.statusCode() + " " + body.length() + " " + body.substring(0, 11));
        }
        server.stop();
    }
}
