package dev.porcini.wasm.internal.runtime.stopping;

/** The checks that one module's code makes for its host's sake. */
public record Instrumentation(boolean countsFuel, boolean countsAllocation, Alarms alarms) {}
