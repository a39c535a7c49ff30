package dev.porcini.wasm.internal.runtime.stopping;

import java.lang.invoke.MutableCallSite;
import org.jspecify.annotations.Nullable;

/**
 * The checks that one module's code makes for its host's sake.
 *
 * @param alarm the module's alarm in the sense of {@link Interrupts}, or null if its code ignores interrupts
 */
public record Instrumentation(
        boolean countsFuel,
        boolean countsAllocation,
        @Nullable MutableCallSite alarm) {}
