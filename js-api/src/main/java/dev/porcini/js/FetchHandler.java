package dev.porcini.js;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;

/** Answers a script's {@code fetch}, for every URL but {@code data:} and {@code blob:} ones. */
@FunctionalInterface
public interface FetchHandler {
    /**
     * Called on the script's thread; any thread may complete the result. A failure becomes a {@code TypeError} that
     * shows the exception's message and nothing else of it.
     */
    CompletionStage<Response> fetch(Request request);

    /**
     * What a script asked for.
     *
     * @param headers by lower-case name
     * @param body empty if there is none
     */
    record Request(URI url, String method, Map<String, List<String>> headers, ByteBuffer body) {}

    /** The answer to a request. The body's remaining bytes are copied, so that one buffer can answer many requests. */
    record Response(int status, Map<String, List<String>> headers, ByteBuffer body) {
        public Response {
            if (status < 200 || status > 599) {
                throw new IllegalArgumentException("the status must be between 200 and 599, not " + status);
            }
        }

        /** A response with status 200. Streaming compilation needs the type {@code application/wasm}. */
        public static Response ok(String contentType, byte[] body) {
            return new Response(200, Map.of("content-type", List.of(contentType)), ByteBuffer.wrap(body));
        }
    }
}
