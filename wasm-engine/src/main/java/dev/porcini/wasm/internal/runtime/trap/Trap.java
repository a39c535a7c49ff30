package dev.porcini.wasm.internal.runtime.trap;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.Arrays;

/** A trap. WebAssembly cannot catch it. Its Java stack trace holds the Wasm frames. */
public final class Trap extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final TrapKind kind;

    private Trap(TrapKind kind, String message) {
        super(message);
        this.kind = kind;
    }

    @TruffleBoundary
    public static Trap of(TrapKind kind) {
        return new Trap(kind, kind.message());
    }

    @TruffleBoundary
    public static Trap of(TrapKind kind, String detail) {
        return new Trap(kind, kind.message() + detail);
    }

    /**
     * Gives the trap that a failed bounds check stands for. Generated code checks an access with the JDK's {@code
     * checkIndex}, which every compiler knows, so each way into Wasm must call this. An import's own exception never comes
     * here, since it travels as a {@link HostFailure}. One that the engine's Java code threw stays as it is.
     */
    @TruffleBoundary
    public static RuntimeException translate(IndexOutOfBoundsException failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        int first = 0;
        while (first < frames.length && isIndexCheck(frames[first])) {
            first++;
        }
        if (failure.getClass() != IndexOutOfBoundsException.class
                || (first < frames.length && !frames[first].getClassName().startsWith(GeneratedCode.PACKAGE))) {
            return failure;
        }
        Trap trap = of(TrapKind.MEMORY_OUT_OF_BOUNDS);
        trap.setStackTrace(Arrays.copyOfRange(frames, first, frames.length));
        return trap;
    }

    private static boolean isIndexCheck(StackTraceElement frame) {
        return frame.getClassName().equals("jdk.internal.util.Preconditions")
                || frame.getClassName().equals("java.util.Objects");
    }

    public TrapKind kind() {
        return kind;
    }
}
