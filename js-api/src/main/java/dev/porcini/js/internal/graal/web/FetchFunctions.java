package dev.porcini.js.internal.graal.web;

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
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The requests of {@code fetch}. The embedder's fetcher, if there is one, gets all but data: and blob: URLs. */
final class FetchFunctions {
    private FetchFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "start" -> FetchFunctions::start;
            case "abandon" -> FetchFunctions::abandon;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** {@code (url, method, headerPairs, bytes, onAnswer(status, headerPairs, bytes), onFailure(cause)) => request} */
    private static Object start(NativeCall call) {
        Object onAnswer = call.get(4);
        Object onFailure = call.get(5);
        EventLoop.Hold hold = call.host().loop().hold();
        var _ = answer(call)
                .whenComplete((answer, failure) -> hold.complete(() -> {
                    if (answer == null) {
                        JsValues.call(onFailure, describe(failure));
                    } else {
                        JsValues.call(onAnswer, answer.status(), pairsOf(answer.headers()), copyOf(answer.body()));
                    }
                }));
        return new Handle(hold);
    }

    private static @Nullable Object abandon(NativeCall call) {
        call.handle(0, EventLoop.Hold.class).release();
        return null;
    }

    private static CompletionStage<Fetcher.Answer> answer(NativeCall call) {
        RealmHost host = call.host();
        Url url = Objects.requireNonNull(Url.parse(call.string(0), null));
        String method = call.string(1);
        Fetcher fetcher = host.settings().fetcher();
        try {
            if (fetcher != null && (url.isFile() || !ResourceLoader.isLocal(url))) {
                return fetcher.fetch(url.toUri(), method, headersOf(call.get(2)), ByteBuffer.wrap(call.bytes(3)));
            }
            Resource resource = host.resources().read(url);
            if (!method.equals("GET") && !method.equals("HEAD")) {
                throw new IOException("it can only be read, with GET or HEAD");
            }
            var headers = Map.of(
                    "content-type", List.of(resource.mimeType()),
                    "content-length", List.of(Integer.toString(resource.bytes().length)));
            return CompletableFuture.completedStage(
                    new Fetcher.Answer(200, headers, ByteBuffer.wrap(resource.bytes())));
        } catch (IOException | RuntimeException e) {
            return CompletableFuture.failedStage(e);
        }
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
                pairs.add(List.of(header.getKey(), value));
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
