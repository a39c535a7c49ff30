package dev.porcini.js;

/**
 * One of the compilers that run WebAssembly code.
 *
 * @see Host#tiers
 */
public enum Tier {
    /** Compiles each function to JVM bytecode, which the JVM compiles in turn. It is always active. */
    BASELINE,
    /** Has Graal compile small hot functions into the JavaScript that calls them. It needs JVM flags. */
    OPTIMIZING
}
