package dev.porcini.js.internal.graal.host;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;

/** Answers the requests of {@code fetch} that the host cannot read itself. */
@FunctionalInterface
public interface Fetcher {
    CompletionStage<Answer> fetch(URI url, String method, Map<String, List<String>> headers, ByteBuffer body);

    /** What a server said. */
    record Answer(int status, Map<String, List<String>> headers, ByteBuffer body) {}
}
