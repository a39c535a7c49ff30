package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import java.util.stream.Stream;

/**
 * Bounds the recursion of split functions. Their variables are on the heap, so a stack of small JVM frames could hold
 * gigabytes before it overflowed. Now and then, a function with a large frame checks how deep it stands.
 */
public final class LargeFrames {
    /** Smaller frames cannot hold much more than the stack itself does. */
    public static final int MIN_BYTES = 256;

    private static final long BYTES_BETWEEN_CHECKS = 16 << 20;
    private static final long MAX_BYTES_ON_STACK = 64 << 20;

    /** Shared by all threads with no lock, since a lost update only delays a check. */
    private static long sinceCheck;

    private LargeFrames() {}

    /** What the constructor of a frame calls. */
    public static void allocated(int bytes) {
        sinceCheck += bytes;
        if (sinceCheck > BYTES_BETWEEN_CHECKS) {
            sinceCheck = 0;
            checkDepth(MAX_BYTES_ON_STACK / bytes);
        }
    }

    @TruffleBoundary
    private static void checkDepth(long allowed) {
        if (StackWalker.getInstance()
                .walk(frames -> wasmFrames(frames).skip(allowed).findFirst().isPresent())) {
            throw new StackOverflowError();
        }
    }

    private static Stream<StackWalker.StackFrame> wasmFrames(Stream<StackWalker.StackFrame> frames) {
        return frames.filter(frame -> frame.getClassName().startsWith(GeneratedCode.PACKAGE));
    }
}
