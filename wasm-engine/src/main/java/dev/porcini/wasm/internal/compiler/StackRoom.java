package dev.porcini.wasm.internal.compiler;

/**
 * Overflows the stack early and cleanly where too little is left to compile on. An overflow inside the initializer of one
 * of the compiler's classes would break that class for the life of the JVM.
 */
public final class StackRoom {
    /** At least 64 KB, even when HotSpot has compiled the probe and inlined it once. */
    private static final int FRAMES = 1_400;

    private StackRoom() {}

    public static void require() {
        descend(FRAMES, 1, 2, 3, 4);
    }

    /** The values stay live across the call, so that each frame must hold them. */
    private static long descend(int frames, long a, long b, long c, long d) {
        return frames == 0 ? a : ((descend(frames - 1, b + a, c, d, a) * a + b) * c) ^ d;
    }
}
