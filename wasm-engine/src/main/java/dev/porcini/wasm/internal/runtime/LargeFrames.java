package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;

/**
 * Bounds the recursion of split functions. Their variables are on the heap, so a stack of small JVM frames could hold
 * gigabytes before it overflowed. Now and then, a function with a large frame adds up the frames on its stack.
 */
public final class LargeFrames {
    /** Smaller frames cannot hold much more than the stack itself does. */
    public static final int MIN_BYTES = 256;

    /** The constant in which a large frame's class has its size. */
    public static final String BYTES_FIELD = "BYTES";

    private static final long BYTES_BETWEEN_CHECKS = 16 << 20;
    private static final long MAX_BYTES_ON_STACK = 64 << 20;

    /** Shared by all threads with no lock, since a lost update only delays a check. */
    private static long sinceCheck;

    /** What the class loader of generated code knows. */
    public interface Sizes {
        /** The bytes of the large frame that a running method holds, or 0. */
        int bytesHeldBy(String className, String methodName);
    }

    private LargeFrames() {}

    /** What the constructor of a frame calls. */
    public static void allocated(int bytes) {
        sinceCheck += bytes;
        if (sinceCheck > BYTES_BETWEEN_CHECKS) {
            sinceCheck = 0;
            checkStack();
        }
    }

    @TruffleBoundary
    private static void checkStack() {
        StackRoom.require();
        long held = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.mapToLong(LargeFrames::bytesHeldBy).sum());
        if (held > MAX_BYTES_ON_STACK) {
            throw new StackOverflowError();
        }
    }

    private static long bytesHeldBy(StackWalker.StackFrame frame) {
        return frame.getDeclaringClass().getClassLoader() instanceof Sizes sizes
                ? sizes.bytesHeldBy(frame.getClassName(), frame.getMethodName())
                : 0;
    }
}
