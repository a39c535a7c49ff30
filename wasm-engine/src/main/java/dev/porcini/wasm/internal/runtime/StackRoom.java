package dev.porcini.wasm.internal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Overflows the stack early and cleanly, before a step that an overflow would leave half done. One inside a class's
 * initializer, for example, would break that class for the life of the JVM.
 */
public final class StackRoom {
    /** A frame takes about 250 bytes in the interpreter, and half of that when HotSpot has compiled and inlined it. */
    private static final int FRAMES_TO_LOAD_CLASSES = 480;

    private static final int FRAMES_FOR_SMALL_STEPS = 80;

    private StackRoom() {}

    /** Makes sure of about 60 KB, which is enough to load and to generate classes. */
    public static void require() {
        probe(FRAMES_TO_LOAD_CLASSES);
    }

    /** Makes sure of about 10 KB, which is enough to park a thread, or to change a shared table. */
    public static void requireLittle() {
        probe(FRAMES_FOR_SMALL_STEPS);
    }

    private static void probe(int frames) {
        Object any = Thread.currentThread();
        var _ = descend(frames, any, null, any, null, any, null, any, null, any, null, any, null, any, null, any, null);
    }

    /** The references stay live across the call, so that each frame must hold them, in the same size in every tier. */
    @SuppressWarnings({"ArgumentSelectionDefectChecker", "ReferenceEquality"}) // The values mean nothing.
    private static boolean descend(
            int frames,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d,
            @Nullable Object e,
            @Nullable Object f,
            @Nullable Object g,
            @Nullable Object h,
            @Nullable Object i,
            @Nullable Object j,
            @Nullable Object k,
            @Nullable Object l,
            @Nullable Object m,
            @Nullable Object n,
            @Nullable Object o,
            @Nullable Object p) {
        return frames > 0
                && (descend(frames - 1, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, a)
                        ^ (a == b)
                        ^ (c == d)
                        ^ (e == f)
                        ^ (g == h)
                        ^ (i == j)
                        ^ (k == l)
                        ^ (m == n)
                        ^ (o == p));
    }
}
