package dev.porcini.js.internal.graal.web;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.RealmHost;

/** The groups of globals that an embedder can choose, and the script that holds each global. */
public enum WebGlobals {
    TIMERS(of("timers", "setTimeout", "clearTimeout", "setInterval", "clearInterval", "queueMicrotask", "reportError")),
    PERFORMANCE(of(
            "performance", "performance", "Performance", "PerformanceEntry", "PerformanceMark", "PerformanceMeasure")),
    ENCODING(of("encoding", "TextEncoder", "TextDecoder"), of("base64", "atob", "btoa")),
    URL(of("url", "URL"), of("search-params", "URLSearchParams")),
    CRYPTO(of("crypto", "crypto", "Crypto", "SubtleCrypto")),
    EVENTS(
            of("dom-exception", "DOMException"),
            of("events", "Event", "EventTarget", "CustomEvent", "MessageEvent", "ErrorEvent", "PromiseRejectionEvent"),
            of("abort", "AbortController", "AbortSignal")),
    FETCH(
            of("fetch", "fetch", "Request", "Response"),
            of("headers", "Headers"),
            of("blob", "Blob", "File"),
            of("streams", "ReadableStream", "ReadableStreamDefaultReader", "ReadableStreamDefaultController")),
    MESSAGING(of("clone", "structuredClone"), of("messaging", "MessageChannel", "MessagePort")),
    WORKER_SCOPE(
            of("scope", "WorkerGlobalScope", "importScripts", "location", "navigator", "crossOriginIsolated"),
            of("scope-events", "addEventListener", "removeEventListener", "dispatchEvent"));

    /** GraalJS's own, where a context has them, decode only Unicode and only tell the time. */
    private static final LazyGlobals FULLER_DECODER = of("encoding", "TextDecoder");

    private static final LazyGlobals FULLER_PERFORMANCE = of("performance", "performance");
    private static final LazyGlobals WORKER = of("worker", "Worker");

    @SuppressWarnings("ImmutableEnumChecker") // Never changed after construction.
    private final LazyGlobals[] parts;

    WebGlobals(LazyGlobals... parts) {
        this.parts = parts;
    }

    /** Defines the group in a realm. A global that the application has defined itself stays. */
    public void define(RealmHost host) {
        for (LazyGlobals part : parts) {
            part.defineMissing(host);
        }
        if (this == ENCODING && host.realm().getContextOptions().isTextEncoding()) {
            FULLER_DECODER.define(host);
        } else if (this == PERFORMANCE && host.realm().getContextOptions().isPerformance()) {
            FULLER_PERFORMANCE.define(host);
        } else if (this == WORKER_SCOPE) {
            JsValues.set(host.global(), "self", host.global());
        }
    }

    /** Defines {@code Worker}, for a realm whose settings can make contexts. */
    public static void defineWorker(RealmHost host) {
        WORKER.define(host);
    }

    private static LazyGlobals of(String script, String... names) {
        return WebLibrary.INSTANCE.scripted(script, names);
    }
}
