package dev.porcini.wasm;

import dev.porcini.wasm.TrapException.Kind;
import dev.porcini.wasm.internal.engine.WasmFrame;
import dev.porcini.wasm.internal.operations.I32Ops;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.wasi.WasiExit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates what is thrown, each way between the engine and its host. */
final class Failures {
    private static final String RUNTIME_PACKAGE = Instance.class.getPackageName();
    private static final String OPERATIONS_PACKAGE = I32Ops.class.getPackageName();

    private Failures() {}

    /** What the host catches for something that left Wasm code. An import's own exception stays as it is. */
    static Throwable toHost(Throwable thrown) {
        return switch (thrown instanceof IndexOutOfBoundsException failure ? Trap.translate(failure) : thrown) {
            case Trap trap -> trap(kindOf(trap.kind()), trap.getMessage(), trap);
            case StackOverflowError overflow -> trap(Kind.STACK_OVERFLOW, "call stack exhausted", overflow);
            case OutOfMemoryError full -> trap(Kind.OUT_OF_MEMORY, "out of memory: " + full.getMessage(), full);
            case ResourceException refused -> trap(Kind.OUT_OF_MEMORY, refused.getMessage(), refused);
            case WasmException uncaught -> new TrapException(Kind.UNCAUGHT_EXCEPTION, uncaught.getMessage(), uncaught);
            case WasiExit exit -> new ExitException(exit.status());
            case LinkFailure unfit -> new LinkException(String.valueOf(unfit.getMessage()));
            default -> thrown;
        };
    }

    /** What Wasm code sees of something that an import threw. */
    static Throwable toWasm(Throwable thrown) {
        return thrown instanceof TrapException trap && trap.uncaught != null ? trap.uncaught : thrown;
    }

    /** Throws anything, since an import's checked exception passes through code that cannot declare it. */
    @SuppressWarnings("unchecked")
    static <T extends Throwable> RuntimeException raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private static Kind kindOf(TrapKind kind) {
        return switch (kind) {
            case OUT_OF_FUEL -> Kind.OUT_OF_FUEL;
            case INTERRUPTED -> Kind.INTERRUPTED;
            case ALLOCATION_BUDGET, ALLOCATION_TOO_LARGE -> Kind.OUT_OF_MEMORY;
            default -> Kind.INSTRUCTION;
        };
    }

    private static TrapException trap(Kind kind, @Nullable String message, Throwable origin) {
        TrapException trap = new TrapException(kind, message, null);
        StackTraceElement[] trace = origin.getStackTrace();
        if (trace.length > 0) {
            trap.setStackTrace(withWasmFrames(trace));
        }
        return trap;
    }

    /** Replaces each run of frames in generated code and its runtime with the Wasm frames that it stands for. */
    private static StackTraceElement[] withWasmFrames(StackTraceElement[] trace) {
        List<StackTraceElement> frames = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= trace.length; end++) {
            if (end < trace.length && isEngines(trace[end].getClassName())) {
                continue;
            }
            for (List<WasmFrame> activation : WasmFrame.activations(Arrays.copyOfRange(trace, start, end))) {
                for (WasmFrame frame : activation) {
                    frames.add(describe(frame));
                }
            }
            if (end < trace.length) {
                frames.add(trace[end]);
            }
            start = end + 1;
        }
        return frames.toArray(new StackTraceElement[0]);
    }

    private static boolean isEngines(String className) {
        return className.startsWith(GeneratedCode.PACKAGE)
                || className.startsWith(RUNTIME_PACKAGE)
                || className.startsWith(OPERATIONS_PACKAGE);
    }

    private static StackTraceElement describe(WasmFrame frame) {
        String module = frame.shownModuleName();
        String function = frame.shownFunctionName();
        return new StackTraceElement(
                module == null ? "wasm" : module,
                function == null ? "$" + frame.function() : function,
                "wasm-function[" + frame.function() + "]:0x" + Integer.toHexString(frame.offset()),
                -1);
    }
}
