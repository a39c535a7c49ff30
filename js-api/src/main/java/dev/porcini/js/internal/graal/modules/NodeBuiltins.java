package dev.porcini.js.internal.graal.modules;

import dev.porcini.js.internal.graal.host.RealmHost;
import java.util.List;

/** Node's built-in modules. A loader that has them resolves for Node, and one that has none for a browser's worker. */
public interface NodeBuiltins {
    /** The names that Node takes for its own, with or without {@code node:}. */
    List<String> NAMES = List.of(("assert assert/strict async_hooks buffer child_process cluster console constants"
                    + " crypto dgram diagnostics_channel dns dns/promises domain events fs fs/promises http http2 https"
                    + " inspector inspector/promises module net os path path/posix path/win32 perf_hooks process"
                    + " punycode querystring readline readline/promises repl stream stream/consumers stream/promises"
                    + " stream/web string_decoder sys timers timers/promises tls trace_events tty url util util/types"
                    + " v8 vm wasi worker_threads zlib")
            .split(" ", -1));

    /** The names that are Node's only after {@code node:}. */
    List<String> PREFIXED_NAMES = List.of("sea", "sqlite", "test", "test/reporters");

    /** What {@code require} gives for one of the names. */
    Object exportsOf(RealmHost host, String name);

    /** A function that stands in for an export that the module lacks, and throws when it is used. */
    Object missingExport(RealmHost host, String module, String name);
}
