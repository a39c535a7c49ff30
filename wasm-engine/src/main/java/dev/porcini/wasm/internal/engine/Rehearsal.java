package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.runtime.trap.HostFailure;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.util.Objects;

/**
 * Goes through the ways to fail once, before any guest runs. A real failure may come with the stack, the heap or Metaspace
 * full, and a class whose initializer fails then is broken for the life of the JVM.
 */
final class Rehearsal {
    private static volatile boolean isDone;

    private Rehearsal() {}

    static void ensureDone() {
        if (isDone) {
            return;
        }
        StackRoom.require();
        try {
            var _ = Objects.checkIndex(0L, 0L);
        } catch (IndexOutOfBoundsException failedCheck) {
            var _ = HostFailure.of(Trap.translate(failedCheck));
        }
        StackTraceElement[] trace = Trap.of(TrapKind.UNREACHABLE, "").getStackTrace();
        var _ = WasmFrame.activations(trace);
        var _ = Version.ofClass("");
        var _ = NameSection.EMPTY.moduleName();
        isDone = true;
    }
}
