package dev.porcini.wasm;

import dev.porcini.wasm.TrapException.Reason;
import dev.porcini.wasm.internal.engine.JavaTraces;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.trap.HostFailure;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.wasi.WasiExit;
import org.jspecify.annotations.Nullable;

/** Translates what is thrown, each way between the engine and its host. */
@SuppressWarnings({"StaticAssignmentOfThrowable", "IfChainToSwitch"}) // It must work with no room to make anything.
final class Failures {
    private static final String EXHAUSTED = "call stack exhausted";

    /** Thrown where there is no room to make another. They have no trace, and nothing can change them. */
    private static final TrapException NO_STACK = TrapException.spare(Reason.STACK_OVERFLOW, EXHAUSTED);

    private static final TrapException NO_HEAP =
            TrapException.spare(Reason.OUT_OF_MEMORY, "out of memory: the JVM is full");

    private static volatile boolean isPrepared;

    private Failures() {}

    /** Loads and links what a failure needs, for which there may be no room when one comes. */
    static void prepare() {
        if (!isPrepared) {
            StackRoom.require();
            for (Throwable sample :
                    new Throwable[] {Trap.of(TrapKind.UNREACHABLE), new OutOfMemoryError(), new Error()}) {
                var _ = toWasm(toHost(sample));
            }
            isPrepared = true;
        }
    }

    /** What the host catches for something that left Wasm code. An import's own exception stays as it is. */
    static Throwable toHost(Throwable thrown) {
        try {
            return translate(thrown instanceof IndexOutOfBoundsException failure ? Trap.translate(failure) : thrown);
        } catch (StackOverflowError noStack) {
            return NO_STACK;
        } catch (OutOfMemoryError noHeap) {
            return thrown instanceof StackOverflowError ? NO_STACK : NO_HEAP;
        }
    }

    /** Nothing from here on has a pattern switch or a lambda, whose linking could fail for good. */
    private static Throwable translate(Throwable thrown) {
        if (thrown instanceof HostFailure carrier) {
            return carrier.thrown();
        } else if (thrown instanceof Trap trap) {
            return trap(reasonOf(trap.kind()), trap.getMessage(), trap);
        } else if (thrown instanceof StackOverflowError) {
            return trap(Reason.STACK_OVERFLOW, EXHAUSTED, thrown);
        } else if (thrown instanceof OutOfMemoryError) {
            return trap(Reason.OUT_OF_MEMORY, "out of memory: ".concat(String.valueOf(thrown.getMessage())), thrown);
        } else if (thrown instanceof ResourceException) {
            return trap(Reason.OUT_OF_MEMORY, thrown.getMessage(), thrown);
        } else if (thrown instanceof WasmException uncaught) {
            return new TrapException(Reason.UNCAUGHT_EXCEPTION, uncaught.getMessage(), uncaught);
        } else if (thrown instanceof WasiExit exit) {
            return new ExitException(exit.status());
        }
        return thrown instanceof LinkFailure ? new LinkException(String.valueOf(thrown.getMessage())) : thrown;
    }

    /**
     * What Wasm code sees of something that an import threw. Where the guest has used up the stack or the heap, this fails
     * too, and so the guest gets the blame.
     */
    static Throwable toWasm(Throwable thrown) {
        if (thrown instanceof StackOverflowError) {
            StackRoom.require();
        }
        if (thrown instanceof IndexOutOfBoundsException || thrown instanceof VirtualMachineError) {
            return HostFailure.of(thrown);
        }
        return thrown instanceof TrapException trap && trap.uncaught != null ? trap.uncaught : thrown;
    }

    /** Throws anything, since an import's checked exception passes through code that cannot declare it. */
    @SuppressWarnings("unchecked")
    static <T extends Throwable> RuntimeException raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private static Reason reasonOf(TrapKind kind) {
        return switch (kind) {
            case UNREACHABLE -> Reason.UNREACHABLE;
            case DIVIDE_BY_ZERO -> Reason.DIVIDE_BY_ZERO;
            case INTEGER_OVERFLOW -> Reason.INTEGER_OVERFLOW;
            case INVALID_CONVERSION -> Reason.INVALID_CONVERSION;
            case MEMORY_OUT_OF_BOUNDS -> Reason.MEMORY_OUT_OF_BOUNDS;
            case TABLE_OUT_OF_BOUNDS -> Reason.TABLE_OUT_OF_BOUNDS;
            case ARRAY_OUT_OF_BOUNDS -> Reason.ARRAY_OUT_OF_BOUNDS;
            case STRING_OUT_OF_BOUNDS -> Reason.STRING_OUT_OF_BOUNDS;
            case INVALID_CODE_POINT -> Reason.INVALID_CODE_POINT;
            case INVALID_CONFIGURATION -> Reason.INVALID_CONFIGURATION;
            case UNDEFINED_ELEMENT -> Reason.UNDEFINED_ELEMENT;
            case UNINITIALIZED_ELEMENT -> Reason.UNINITIALIZED_ELEMENT;
            case INDIRECT_CALL_MISMATCH -> Reason.INDIRECT_CALL_MISMATCH;
            case CAST_FAILURE, DESCRIPTOR_CAST_FAILURE -> Reason.CAST_FAILURE;
            case UNALIGNED_ATOMIC -> Reason.UNALIGNED_ATOMIC;
            case UNSHARED_WAIT -> Reason.UNSHARED_WAIT;
            case ALLOCATION_BUDGET -> Reason.ALLOCATION_BUDGET;
            case OUT_OF_FUEL -> Reason.OUT_OF_FUEL;
            case INTERRUPTED -> Reason.INTERRUPTED;
            case NULL_REFERENCE, NULL_FUNCTION, NULL_STRUCT, NULL_ARRAY, NULL_I31, NULL_EXCEPTION, NULL_DESCRIPTOR ->
                Reason.NULL_REFERENCE;
            case ALLOCATION_TOO_LARGE -> Reason.OUT_OF_MEMORY;
        };
    }

    private static TrapException trap(Reason reason, @Nullable String message, Throwable origin) {
        TrapException trap = new TrapException(reason, message, null);
        StackTraceElement[] trace = origin.getStackTrace();
        if (trace.length > 0) {
            trap.setStackTrace(JavaTraces.withWasmFrames(trace));
        }
        return trap;
    }
}
