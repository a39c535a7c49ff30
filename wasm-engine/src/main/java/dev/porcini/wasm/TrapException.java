package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.WasmException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ends a call into WebAssembly that could not go on. The instance stays usable, with whatever the call had changed. In the
 * stack trace a Wasm frame reads {@code module.function(wasm-function[3]:0x4a)}, with its offset in the module, or
 * {@code module.function(plugin.c:23)} where DWARF or a source map gives its line.
 */
public final class TrapException extends PorciniException {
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

    /** Exactly what ended the call. */
    public enum Reason {
        /** {@code unreachable} ran, as it does for C's {@code abort} and Rust's panics. */
        UNREACHABLE,
        DIVIDE_BY_ZERO,
        INTEGER_OVERFLOW,
        /** A NaN was converted to an integer. */
        INVALID_CONVERSION,
        MEMORY_OUT_OF_BOUNDS,
        TABLE_OUT_OF_BOUNDS,
        ARRAY_OUT_OF_BOUNDS,
        STRING_OUT_OF_BOUNDS,
        INVALID_CODE_POINT,
        /** An indirect call's index was past the end of its table. */
        UNDEFINED_ELEMENT,
        /** An indirect call found null in its table. */
        UNINITIALIZED_ELEMENT,
        /** An indirect call found a function of another type. */
        INDIRECT_CALL_MISMATCH,
        NULL_REFERENCE,
        CAST_FAILURE,
        UNALIGNED_ATOMIC,
        /** The code waited on a memory that is not shared. */
        UNSHARED_WAIT,
        UNCAUGHT_EXCEPTION(Kind.UNCAUGHT_EXCEPTION),
        STACK_OVERFLOW(Kind.STACK_OVERFLOW),
        /** An allocation was past a limit, or did not fit. */
        OUT_OF_MEMORY(Kind.OUT_OF_MEMORY),
        /** An allocation was past the {@link Budget}. */
        ALLOCATION_BUDGET(Kind.OUT_OF_MEMORY),
        OUT_OF_FUEL(Kind.OUT_OF_FUEL),
        INTERRUPTED(Kind.INTERRUPTED),
        /** The arrays that JavaScript's builtin {@code configureAll} got do not fit its grammar, or each other. */
        INVALID_CONFIGURATION;

        private final Kind kind;

        Reason() {
            this(Kind.INSTRUCTION);
        }

        Reason(Kind kind) {
            this.kind = kind;
        }
    }

    /** @serial */
    private final Reason reason;

    /** Lets Wasm code further down the stack catch the exception, if it passes through an import. */
    final transient @Nullable WasmException uncaught;

    TrapException(Reason reason, @Nullable String message, @Nullable WasmException uncaught) {
        super(message);
        this.reason = reason;
        this.uncaught = uncaught;
    }

    private TrapException(Reason reason, String message) {
        super(message, false);
        this.reason = reason;
        uncaught = null;
    }

    /** One that any number of threads can throw. */
    static TrapException spare(Reason reason, String message) {
        return new TrapException(reason, message);
    }

    /** What ended the call. */
    public Kind kind() {
        return reason.kind;
    }

    /** Exactly what ended the call, which tells the trapping instructions apart. */
    public Reason reason() {
        return reason;
    }

    /** The tag of an uncaught exception, and nothing for a trap. */
    public Optional<WasmTag> tag() {
        return uncaught == null ? Optional.empty() : Optional.of(new WasmTag(uncaught.tag()));
    }

    /** The boxed values that an uncaught exception carries, and none for a trap. */
    public List<@Nullable Object> payload() {
        return Collections.unmodifiableList(Arrays.<@Nullable Object>asList(
                JavaTypes.allToHost(uncaught == null ? new Object[0] : uncaught.payload())));
    }
}
