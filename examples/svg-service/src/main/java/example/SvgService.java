package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.porcini.js.ContextPool;
import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.js.WebApi;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Executors;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;

/** Answers a POST of an SVG image with a PNG. It takes a port, and the seconds that one image may take. */
public final class SvgService {
    private static final byte[] SAMPLE =
            "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><circle r='9'/></svg>".getBytes(UTF_8);

    private SvgService() {}

    public static void main(String[] arguments) throws IOException {
        int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 8080;
        int seconds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 5;
        ContextPool<Value> renderers = Porcini.builder()
                .webApis(WebApi.values())
                .modules(SvgService.class.getClassLoader(), "node_modules")
                .build()
                .pool(2, SvgService::load)
                .warmUp((host, resvg) -> render(host, resvg, SAMPLE))
                .deadline(Duration.ofSeconds(seconds))
                .build();

        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.createContext("/", exchange -> answer(exchange, renderers));
        server.start();
        System.out.print(Porcini.diagnose());
        System.out.println("Listening on port " + server.getAddress().getPort());
    }

    private static Value load(Host host) {
        Value resvg = host.importModule("@resvg/resvg-wasm");
        host.await(resvg.invokeMember("initWasm", "@resvg/resvg-wasm/index_bg.wasm"));
        return resvg;
    }

    private static byte[] render(Host host, Value resvg, byte[] svg) {
        Value document = resvg.getMember("Resvg").newInstance(host.bytes(svg));
        Value image = document.invokeMember("render");
        byte[] png = host.toBytes(image.invokeMember("asPng"));
        image.invokeMember("free");
        document.invokeMember("free");
        return png;
    }

    private static void answer(HttpExchange exchange, ContextPool<Value> renderers) throws IOException {
        try (exchange) {
            byte[] svg = exchange.getRequestBody().readAllBytes();
            try {
                send(exchange, 200, "image/png", renderers.use((host, resvg) -> render(host, resvg, svg)));
            } catch (PolyglotException failure) {
                byte[] reason = (failure.getMessage() + "\n").getBytes(UTF_8);
                send(exchange, failure.isInterrupted() ? 503 : 400, "text/plain; charset=utf-8", reason);
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
