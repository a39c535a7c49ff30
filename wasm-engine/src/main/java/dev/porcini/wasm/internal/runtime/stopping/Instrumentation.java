package dev.porcini.wasm.internal.runtime.stopping;

import java.lang.invoke.MutableCallSite;

/**
 * The checks that one module's code makes for its host's sake.
 *
 * @param alarm the module's alarm in the sense of {@link Interrupts}
 */
public record Instrumentation(boolean countsFuel, boolean countsAllocation, MutableCallSite alarm) {
    public Instrumentation(boolean countsFuel, boolean countsAllocation) {
        this(countsFuel, countsAllocation, Interrupts.newAlarm());
    }
}
