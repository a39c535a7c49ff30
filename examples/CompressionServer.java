import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.js.WebApi;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmModule;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/**
 * An HTTP server on the loopback interface, which answers a POST to /compress or /decompress with the npm package
 * brotli-wasm, unmodified. Each thread has a context and an instance of its own. They share the module, so it is compiled
 * and warmed up once, and the polyglot engine, so the glue is parsed once. docs/embedding-javascript.md says how to run it.
 */
public class CompressionServer {
    static final int THREADS = 8;
    static final int MAX_BODY_BYTES = 16 << 20;
    static final HostAccess BUFFERS =
            HostAccess.newBuilder(HostAccess.EXPLICIT).allowBufferAccess(true).build();

    /** Takes the package's exports and the module, and gives a function from a buffer to a buffer. */
    static final Source START = Source.create("js", """
            async (brotli, module) => {
              await brotli.default(module);
              return (operation, body) => brotli[operation](new Uint8Array(body)).buffer;
            }
            """);

    /** One thread's context, as the function that START made there. */
    private final ThreadLocal<Value> worker = ThreadLocal.withInitial(this::newWorker);

    private final Engine engine = Engine.create("js");
    private final Porcini porcini;
    private final WasmModule module;
    private final Source glue;

    CompressionServer(Path folder) throws IOException {
        WasmEngine wasm = WasmEngine.create();
        porcini = Porcini.builder().engine(wasm).webApis(WebApi.ENCODING).build();
        module = wasm.compile(Files.readAllBytes(folder.resolve("brotli_wasm_bg.wasm")));
        glue = Source.newBuilder("js", folder.resolve("brotli_wasm.js").toFile())
                .mimeType("application/javascript+module")
                .build();
    }

    /** Java reads the files, so the context needs access to nothing but the buffers that it is given. */
    private Value newWorker() {
        Context context = Context.newBuilder("js")
                .engine(engine)
                .allowHostAccess(BUFFERS)
                .option("js.esm-eval-returns-exports", "true")
                .build();
        Host host = porcini.install(context);
        return host.await(context.eval(START).execute(context.eval(glue), host.module(module)));
    }

    private void serve(String operation, HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            answer(exchange, 413, "the body is too large\n".getBytes(StandardCharsets.UTF_8));
            return;
        }
        try {
            Value buffer = worker.get().execute(operation, ByteBuffer.wrap(body));
            answer(exchange, 200, buffer.as(byte[].class));
        } catch (PolyglotException failure) {
            answer(exchange, 400, (failure.getMessage() + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 2) {
            System.err.println("usage: CompressionServer NODE_MODULES PORT");
            System.exit(2);
        }
        var service = new CompressionServer(Path.of(arguments[0], "brotli-wasm", "pkg.web"));
        var address = new InetSocketAddress(InetAddress.getByName("127.0.0.1"), Integer.parseInt(arguments[1]));
        HttpServer server = HttpServer.create(address, 0);
        server.createContext("/compress", exchange -> service.serve("compress", exchange));
        server.createContext("/decompress", exchange -> service.serve("decompress", exchange));
        server.setExecutor(Executors.newFixedThreadPool(THREADS));
        server.start();
        System.out.println("http://127.0.0.1:" + server.getAddress().getPort());
    }
}
