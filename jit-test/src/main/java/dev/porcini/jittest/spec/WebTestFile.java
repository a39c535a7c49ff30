package dev.porcini.jittest.spec;

import dev.porcini.js.FetchHandler;
import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.js.WebApi;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/**
 * One {@code .any.js} or {@code .worker.js} file of the web-platform-tests. It runs in a context of its own, as an
 * embedder would make it, whose requests are answered with the files of the folder and never reach a network.
 */
final class WebTestFile {
    private static final String HOST = "web-platform.test";
    private static final Pattern INCLUDE =
            Pattern.compile("^(?:// ?META: ?script=(\\S+)|importScripts\\(['\"]([^'\"]+)['\"]\\))", Pattern.MULTILINE);
    private static final Pattern SCOPES = Pattern.compile("^// ?META: ?global=(.*)", Pattern.MULTILINE);
    private static final String HARNESS = "/resources/testharness.js";
    private static final int PATIENCE_MILLIS = 30_000;
    private static final int LIMIT_SECONDS = 300;

    /** What became of a file. A fault of the whole file counts as one more failed subtest. */
    sealed interface Result {
        record Ran(int passed, List<String> failures) implements Result {}

        record LeftOut(String reason) implements Result {}
    }

    private final Path root;
    private final URI url;
    private volatile boolean needsServer;

    /** @param name the file's path below the root, with slashes */
    WebTestFile(Path root, String name) {
        this.root = root;
        this.url = URI.create("https://" + HOST + "/").resolve(name);
    }

    Result run(Engine engine) throws IOException {
        String text = read(url);
        Matcher scopes = SCOPES.matcher(text);
        if (url.getPath().contains("idlharness")) {
            return new Result.LeftOut("it is an idlharness");
        } else if (scopes.find() && !scopes.group(1).matches("(.*,)? ?(dedicated)?worker\\b.*")) {
            return new Result.LeftOut("it is not for a dedicated worker");
        }
        List<URI> scripts = INCLUDE.matcher(text)
                .results()
                .map(match -> url.resolve(match.group(match.group(1) == null ? 2 : 1)))
                .filter(script -> !script.getPath().equals(HARNESS))
                .toList();
        boolean hasTemplate = isTemplate(url) || scripts.stream().anyMatch(WebTestFile::isTemplate);
        Result result = hasTemplate ? null : execute(engine, scripts, text);
        return result == null || needsServer ? new Result.LeftOut("it needs a server") : result;
    }

    /** The tests' own server fills such a file in with its hosts and ports. */
    private static boolean isTemplate(URI script) {
        return script.getPath().contains(".sub.");
    }

    private Result execute(Engine engine, List<URI> includes, String text) throws IOException {
        Porcini porcini = Porcini.builder()
                .webApis(WebApi.values())
                .location(url)
                .fetch(this::serve)
                .workers(() -> newContext(engine))
                .build();
        List<String> faults = new ArrayList<>();
        try (Context context = newContext(engine);
                Host host = porcini.install(context)) {
            CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                    () -> context.close(true), CompletableFuture.delayedExecutor(LIMIT_SECONDS, TimeUnit.SECONDS));
            try {
                Value driver = context.eval("js", AnyJsFile.resource("web-driver.js"));
                evaluate(context, url.resolve(HARNESS));
                context.eval("js", AnyJsFile.resource("support.js"));
                try {
                    for (URI script : includes) {
                        evaluate(context, script);
                    }
                    evaluate(context, url);
                } catch (PolyglotException | IOException e) {
                    faults.add("cannot load: " + e.getMessage());
                }
                // A file that is a single test says itself when it is done.
                awaitHarness(host, driver.execute(!text.contains("single_test"), PATIENCE_MILLIS));
                AnyJsFile.Outcome outcome =
                        AnyJsFile.read(context.getBindings("js").getMember("suiteResults"), faults);
                return new Result.Ran(outcome.passed(), outcome.failures());
            } finally {
                watchdog.cancel(false);
            }
        } catch (PolyglotException | IllegalStateException e) {
            return new Result.Ran(0, List.of("stopped: " + e.getMessage()));
        }
    }

    private static void awaitHarness(Host host, Value finished) {
        while (true) {
            try {
                host.await(finished);
                return;
            } catch (PolyglotException e) {
                // The harness has heard of an uncaught error, and judges whether it was expected.
                if (e.isCancelled() || e.isInternalError()) {
                    throw e;
                }
            }
        }
    }

    private void evaluate(Context context, URI script) throws IOException {
        context.eval(Source.newBuilder("js", read(script), script.toString()).buildLiteral());
    }

    private String read(URI script) throws IOException {
        return new String(Files.readAllBytes(fileAt(script)), StandardCharsets.UTF_8);
    }

    private Path fileAt(URI address) {
        return root.resolve(address.normalize().getPath().substring(1));
    }

    /** The tests' own server runs Python, filters files through pipes, and has other hosts and ports. */
    private CompletionStage<FetchHandler.Response> serve(FetchHandler.Request request) {
        URI address = request.url();
        boolean isHttp = address.getScheme().startsWith("http");
        boolean isStatic =
                HOST.equals(address.getAuthority()) && !address.toString().matches(".*(\\.py|\\.asis|pipe=).*");
        needsServer |= isHttp && !isStatic;
        try {
            if (!isHttp || !isStatic) {
                throw new IOException("there is no server");
            }
            Path file = fileAt(address);
            return CompletableFuture.completedStage(
                    Files.isRegularFile(file)
                            ? FetchHandler.Response.ok(
                                    Objects.requireNonNullElse(Files.probeContentType(file), "text/plain"),
                                    Files.readAllBytes(file))
                            : new FetchHandler.Response(404, Map.of(), ByteBuffer.allocate(0)));
        } catch (IOException e) {
            return CompletableFuture.failedStage(e);
        }
    }

    private static Context newContext(Engine engine) {
        OutputStream ignored = OutputStream.nullOutputStream();
        return Context.newBuilder("js")
                .engine(engine)
                .allowExperimentalOptions(true)
                .option("js.timer-resolution", "1")
                .out(ignored)
                .err(ignored)
                .build();
    }
}
