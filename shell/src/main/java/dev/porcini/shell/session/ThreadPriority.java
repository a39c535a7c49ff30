package dev.porcini.shell.session;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;

/** HotSpot ignores {@link Thread#setPriority} on Linux, so this asks the system itself. */
final class ThreadPriority {
    /** Elsewhere {@code nice} applies to the whole process. */
    private static final boolean PER_THREAD = System.getProperty("os.name").equals("Linux");

    private static final ThreadLocal<Boolean> LOWERED = ThreadLocal.withInitial(() -> false);

    private ThreadPriority() {}

    /** Makes the calling thread nicer by so many steps, once. Where that cannot be done, it keeps its priority. */
    @SuppressWarnings("restricted")
    static void lowerOnce(int steps) {
        if (!PER_THREAD || LOWERED.get()) {
            return;
        }
        LOWERED.set(true);
        try {
            Linker linker = Linker.nativeLinker();
            var type = FunctionDescriptor.ofVoid(ValueLayout.JAVA_INT);
            linker.downcallHandle(linker.defaultLookup().findOrThrow("nice"), type)
                    .invokeExact(steps);
        } catch (Throwable refused) {
            // Only speed depends on it, and a failure here would cost the thread its work.
        }
    }
}
