package dev.porcini.js.internal.graal.web;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The groups of globals that an embedder can choose, and the script that holds each global. */
public enum WebGlobals {
    TIMERS(of(
            "html/timers",
            "setTimeout",
            "clearTimeout",
            "setInterval",
            "clearInterval",
            "queueMicrotask",
            "reportError")),
    PERFORMANCE(
            of("timing/performance", "performance", "Performance"),
            of("timing/user-timing", "PerformanceEntry", "PerformanceMark", "PerformanceMeasure")),
    ENCODING(of("encoding/text", "TextEncoder", "TextDecoder"), of("html/base64", "atob", "btoa")),
    URL(of("url/url", "URL"), of("url/search-params", "URLSearchParams"), of("url-pattern/url-pattern", "URLPattern")),
    CRYPTO(of("crypto/crypto", "crypto", "Crypto"), of("crypto/subtle", "SubtleCrypto"), of("crypto/key", "CryptoKey")),
    EVENTS(
            of("webidl/dom-exception", "DOMException"),
            of("dom/event-target", "EventTarget"),
            of("dom/events", "Event", "CustomEvent"),
            of("html/events", "MessageEvent", "ErrorEvent", "PromiseRejectionEvent"),
            of("dom/abort", "AbortController", "AbortSignal")),
    STREAMS(
            of("streams/readable", "ReadableStream", "ReadableStreamDefaultReader", "ReadableStreamBYOBReader"),
            of("streams/default-controller", "ReadableStreamDefaultController"),
            of("streams/byte-controller", "ReadableByteStreamController", "ReadableStreamBYOBRequest"),
            of("streams/writable", "WritableStream", "WritableStreamDefaultWriter", "WritableStreamDefaultController"),
            of("streams/transform", "TransformStream", "TransformStreamDefaultController"),
            of("streams/queuing", "ByteLengthQueuingStrategy", "CountQueuingStrategy"),
            of("encoding/streams", "TextEncoderStream", "TextDecoderStream"),
            of("compression", "CompressionStream", "DecompressionStream")),
    FETCH(
            of("fetch/fetch", "fetch"),
            of("fetch/request", "Request"),
            of("fetch/response", "Response"),
            of("fetch/headers", "Headers"),
            of("file/blob", "Blob", "File"),
            of("file/reader", "FileReader", "FileReaderSync"),
            of("xhr/form-data", "FormData"),
            of("xhr/progress-event", "ProgressEvent"),
            of("xhr/xml-http-request", "XMLHttpRequest", "XMLHttpRequestEventTarget", "XMLHttpRequestUpload")),
    MESSAGING(
            of("html/structured-clone", "structuredClone"),
            of("html/messaging", "MessageChannel", "MessagePort"),
            of("html/broadcast-channel", "BroadcastChannel")),
    WORKER_SCOPE(
            of("html/location", "location"),
            of("html/image-data", "ImageData"),
            of("html/scope", "navigator", "origin", "crossOriginIsolated", "isSecureContext")),
    CONSOLE(new WebConsole.Global());

    /** GraalJS's own, where a context has them, decode only Unicode and only tell the time. */
    private static final LazyGlobals FULLER_DECODER = of("encoding/text", "TextDecoder");

    private static final LazyGlobals FULLER_PERFORMANCE = of("timing/performance", "performance");
    private static final LazyGlobals WORKER = of("html/worker", "Worker");

    @SuppressWarnings("ImmutableEnumChecker") // Never changed after construction.
    private final LazyGlobals[] parts;

    WebGlobals(LazyGlobals... parts) {
        this.parts = parts;
    }

    /** Defines the chosen groups in a realm. A global that the application has defined itself stays. */
    public static void define(RealmHost host, Collection<WebGlobals> chosen) {
        WebRealm.of(host);
        Map<String, String> leftOut = new HashMap<>();
        for (WebGlobals group : values()) {
            // A response's body is a stream.
            if (chosen.contains(group) || (group == STREAMS && chosen.contains(FETCH))) {
                group.defineIn(host);
            } else {
                for (String name : group.names()) {
                    leftOut.put(name, "webApis(WebApi." + group + ")");
                }
            }
        }
        if (host.settings().workerContexts() != null) {
            WORKER.define(host);
        } else {
            leftOut.put("Worker", "workers(...)");
        }
        LeftOutGlobals.explain(host, leftOut);
    }

    /** Defines every group but the worker's scope, for a platform that is no browser. */
    public static void defineWithoutScope(RealmHost host) {
        WebRealm.of(host);
        for (WebGlobals group : values()) {
            if (group != WORKER_SCOPE) {
                group.defineIn(host);
            }
        }
        WorkerScope.defineSymbols(host);
    }

    /** The original value of a global, whether or not the realm was given it. */
    public static Object valueOf(RealmHost host, String name) {
        List<LazyGlobals> all = new ArrayList<>(List.of(WORKER, WorkerScope.MEMBERS));
        for (WebGlobals group : values()) {
            Collections.addAll(all, group.parts);
        }
        for (LazyGlobals part : all) {
            if (part.names().contains(name)) {
                return part.create(host, name);
            }
        }
        throw new IllegalArgumentException(name);
    }

    private void defineIn(RealmHost host) {
        for (LazyGlobals part : parts) {
            part.defineMissing(host);
        }
        if (this == ENCODING && host.realm().getContextOptions().isTextEncoding()) {
            FULLER_DECODER.define(host);
        } else if (this == PERFORMANCE && host.realm().getContextOptions().isPerformance()) {
            FULLER_PERFORMANCE.define(host);
        } else if (this == CONSOLE && WebConsole.isBuiltIn(JsValues.get(host.global(), "console"))) {
            parts[0].define(host);
        } else if (this == WORKER_SCOPE) {
            WorkerScope.define(host);
        }
    }

    private List<String> names() {
        List<String> names = new ArrayList<>(this == WORKER_SCOPE ? WorkerScope.names() : List.of());
        for (LazyGlobals part : parts) {
            names.addAll(part.names());
        }
        return names;
    }

    private static LazyGlobals of(String script, String... names) {
        return WebLibrary.INSTANCE.scripted(script, names);
    }
}
