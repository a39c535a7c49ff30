package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.WasmException;
import org.jspecify.annotations.Nullable;

/**
 * Ends a call into WebAssembly that could not go on. The instance stays usable, with whatever the call had changed. In the
 * stack trace a Wasm frame reads {@code module.function(wasm-function[3]:0x4a)}, with its offset in the module.
 */
public final class TrapException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What ended the call. */
    public enum Kind {
        /** An instruction trapped, as a division by zero or an access out of bounds does. */
        INSTRUCTION,
        /** The code threw an exception, and did not catch it. */
        UNCAUGHT_EXCEPTION,
        /** Calls were nested more deeply than the thread's stack allows. */
        STACK_OVERFLOW,
        /** An allocation was past a limit or the {@link Budget}, or did not fit. */
        OUT_OF_MEMORY,
        /** The {@link Budget} had no fuel left. */
        OUT_OF_FUEL,
        /** The thread was interrupted, and still is. */
        INTERRUPTED
    }

    /** @serial */
    private final Kind kind;

    /** Lets Wasm code further down the stack catch the exception, if it passes through an import. */
    final transient @Nullable WasmException uncaught;

    TrapException(Kind kind, @Nullable String message, @Nullable WasmException uncaught) {
        super(message);
        this.kind = kind;
        this.uncaught = uncaught;
    }

    private TrapException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
        uncaught = null;
    }

    /** One that any number of threads can throw. */
    static TrapException spare(Kind kind, String message) {
        return new TrapException(kind, message);
    }

    /** What ended the call. */
    public Kind kind() {
        return kind;
    }
}
