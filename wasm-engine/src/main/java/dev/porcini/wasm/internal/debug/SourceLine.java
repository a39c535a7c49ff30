package dev.porcini.wasm.internal.debug;

/**
 * A place in a module's source.
 *
 * @param file the file's name without its folder, escaped and cut for a trace
 * @param line from 1
 */
public record SourceLine(String file, int line) {}
