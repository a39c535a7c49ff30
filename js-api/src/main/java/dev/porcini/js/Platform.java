package dev.porcini.js;

/** What packages take their host for. As in a bundler, it chooses among a package's builds. */
public enum Platform {
    /** A browser's worker, with the globals of the chosen {@link WebApi}s. */
    WORKER,
    /**
     * As much of Node as WebAssembly glue uses: {@code process}, {@code Buffer}, parts of the built-in modules, and the
     * web's globals that Node has, whatever {@link WebApi}s are chosen. It grants nothing. Files, the standard streams
     * and the environment are the context's own, and {@code process.exit} closes the context.
     */
    NODE
}
