package dev.porcini.js;

/** A group of the globals that browsers have and glue code expects. */
public enum WebApi {
    /** {@code setTimeout}, {@code setInterval}, their {@code clear} forms, {@code queueMicrotask}, {@code reportError}. */
    TIMERS,
    /** {@code performance}, as exact as the context's {@code js.timer-resolution} allows. */
    PERFORMANCE,
    /** {@code TextEncoder}, {@code TextDecoder}, {@code atob} and {@code btoa}. */
    ENCODING,
    /** {@code URL} and {@code URLSearchParams}. */
    URL,
    /** {@code crypto}, for random values and digests. */
    CRYPTO,
    /** {@code EventTarget} and its events, {@code AbortController}, {@code AbortSignal} and {@code DOMException}. */
    EVENTS,
    /**
     * {@code fetch}, {@code Request}, {@code Response}, {@code Headers}, {@code Blob}, {@code File} and
     * {@code ReadableStream}. Without a {@link FetchHandler} it reaches no network, and only those files that the
     * context may read.
     */
    FETCH,
    /** {@code structuredClone} and {@code MessageChannel}. */
    MESSAGING,
    /**
     * {@code self}, {@code location}, {@code navigator}, {@code WorkerGlobalScope}, {@code importScripts} and
     * {@code addEventListener}, from which glue code concludes that it runs in a browser's worker.
     */
    WORKER_SCOPE
}
