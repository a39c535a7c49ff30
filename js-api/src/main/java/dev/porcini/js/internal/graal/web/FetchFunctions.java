package dev.porcini.js.internal.graal.web;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import com.oracle.truffle.api.TruffleSafepoint;
import dev.porcini.js.internal.graal.host.Fetcher;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.Resource;
import dev.porcini.js.internal.graal.host.ResourceLoader;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The requests of {@code fetch} and {@code XMLHttpRequest}. The embedder's fetcher, if there is one, gets all but data: and blob: URLs and the embedder's modules. */
final class FetchFunctions {
    private FetchFunctions() {}

    private record Exchange(CompletableFuture<Fetcher.Answer> answer) {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "begin" -> call -> new Handle(new Exchange(begin(call)));
            case "whenAnswered" -> FetchFunctions::whenAnswered;
            case "abandon" ->
                action(call -> call.handle(0, EventLoop.Hold.class).release());
            case "await" -> FetchFunctions::await;
            case "unwrapResponsesWith" -> action(call -> call.host().wasm().unwrapResponsesWith(call.get(0)));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static CompletableFuture<Fetcher.Answer> begin(NativeCall call) {
        var future = new CompletableFuture<Fetcher.Answer>();
        try {
            var _ = answer(call).whenComplete((answer, failure) -> {
                if (answer != null) {
                    future.complete(answer);
                } else {
                    future.completeExceptionally(new IOException(describe(failure)));
                }
            });
        } catch (IOException | RuntimeException e) {
            future.completeExceptionally(new IOException(describe(e)));
        }
        return future;
    }

    private static CompletionStage<Fetcher.Answer> answer(NativeCall call) throws IOException {
        RealmHost host = call.host();
        Url url = Objects.requireNonNull(Url.parse(call.string(0), null));
        String method = call.string(2);
        Fetcher fetcher = host.settings().fetcher();
        if (fetcher != null
                && !host.resources().mount().covers(url)
                && (url.isFile() || !ResourceLoader.isLocal(url))) {
            return fetcher.fetch(url.toUri(), method, headersOf(call.get(3)), ByteBuffer.wrap(call.bytes(4)));
        }
        Resource resource = call.isMissing(1) ? host.resources().read(url) : call.handle(1, Resource.class);
        if (url.isFile() && !method.equals("GET") && !method.equals("HEAD")) {
            throw new IOException("it can only be read, with GET or HEAD");
        } else if (url.scheme().equals("blob") && !method.equals("GET")) {
            throw new IOException("it can only be read, with GET");
        }
        var headers = Map.of(
                "content-type", List.of(resource.mimeType()),
                "content-length", List.of(Integer.toString(resource.bytes().length)));
        return CompletableFuture.completedStage(new Fetcher.Answer(200, headers, ByteBuffer.wrap(resource.bytes())));
    }

    private static Object whenAnswered(NativeCall call) {
        CompletableFuture<Fetcher.Answer> answer =
                call.handle(0, Exchange.class).answer();
        Object callback = call.get(1);
        EventLoop.Hold hold = call.host().loop().hold();
        var _ = answer.whenComplete((_, _) -> hold.complete(() -> JsValues.call(callback, outcomeOf(answer))));
        return new Handle(hold);
    }

    /** Blocks in a way that an interrupt or the closing of the context can end. */
    private static @Nullable Object await(NativeCall call) {
        CompletableFuture<Fetcher.Answer> answer =
                call.handle(0, Exchange.class).answer();
        long limit = call.number(1) > 0 ? TimeUnit.MILLISECONDS.toNanos((long) call.number(1)) : Long.MAX_VALUE;
        long start = System.nanoTime();
        return TruffleSafepoint.setBlockedThreadInterruptibleFunction(
                null,
                future -> {
                    try {
                        future.get(limit - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
                    } catch (ExecutionException | TimeoutException _) {
                        // The future itself tells which.
                    }
                    return future.isDone() ? outcomeOf(future) : null;
                },
                answer);
    }

    /** The status, headers and body, or else the cause of the failure. */
    private static Object outcomeOf(CompletableFuture<Fetcher.Answer> done) {
        if (done.isCompletedExceptionally()) {
            return describe(done.exceptionNow());
        }
        Fetcher.Answer answer = done.resultNow();
        return List.of(answer.status(), pairsOf(answer.headers()), copyOf(answer.body()));
    }

    private static String describe(@Nullable Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        String message = cause == null ? null : cause.getMessage();
        return message == null ? "the request failed" : message;
    }

    private static Map<String, List<String>> headersOf(Object pairs) {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        for (Object pair : Objects.requireNonNull(JsValues.elements(pairs))) {
            headers.computeIfAbsent(JsValues.string(JsValues.get(pair, "0")), _ -> new ArrayList<>())
                    .add(JsValues.string(JsValues.get(pair, "1")));
        }
        return headers;
    }

    private static List<List<String>> pairsOf(Map<String, List<String>> headers) {
        List<List<String>> pairs = new ArrayList<>();
        for (var header : headers.entrySet()) {
            for (String value : header.getValue()) {
                pairs.add(List.of(header.getKey().toLowerCase(Locale.ROOT), value));
            }
        }
        return pairs;
    }

    private static byte[] copyOf(ByteBuffer body) {
        byte[] bytes = new byte[body.remaining()];
        body.get(body.position(), bytes);
        return bytes;
    }
}
