package dev.porcini.wasm.internal.custom;

/** Checks custom sections of one name. Several threads may use it at once. */
@FunctionalInterface
public interface SectionChecker {
    /** Reads a section and warns through it. An exception ends the check, and becomes a warning too. */
    void check(SectionReader section);
}
