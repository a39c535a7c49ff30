package dev.porcini.js;

/** A group of the globals that browsers have and glue code expects. */
public enum WebApi {
    /** {@code setTimeout}, {@code setInterval}, their {@code clear} forms, {@code queueMicrotask}, {@code reportError}. */
    TIMERS,
    /** {@code performance}, as exact as the context's {@code js.timer-resolution} allows. */
    PERFORMANCE,
    /** {@code TextEncoder}, {@code TextDecoder}, {@code atob} and {@code btoa}. */
    ENCODING,
    /** {@code URL}, {@code URLSearchParams} and {@code URLPattern}. */
    URL,
    /** {@code crypto}, with random values and the common algorithms of {@code crypto.subtle}. */
    CRYPTO,
    /** {@code EventTarget} and its events, {@code AbortController}, {@code AbortSignal} and {@code DOMException}. */
    EVENTS,
    /**
     * {@code fetch}, {@code XMLHttpRequest}, {@code Blob}, {@code FileReader}, {@code FormData}, their companions, and
     * all of {@link #STREAMS}. Without a {@link FetchHandler} they reach no network, and only those files that the
     * context may read.
     */
    FETCH,
    /** {@code structuredClone}, {@code MessageChannel} and {@code BroadcastChannel}. */
    MESSAGING,
    /**
     * {@code self}, {@code location}, {@code navigator}, {@code WorkerGlobalScope}, {@code importScripts},
     * {@code postMessage} and the scope's events, from which glue code concludes that it runs in a browser's worker.
     */
    WORKER_SCOPE,
    /** Readable, writable and transform streams, with those that compress and those that encode text. */
    STREAMS,
    /** A {@code console} that shows what objects hold and knows format specifiers, in place of GraalJS's own. */
    CONSOLE
}
