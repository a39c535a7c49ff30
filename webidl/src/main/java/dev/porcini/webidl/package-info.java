/**
 * Reads Web IDL and writes the Java bindings that {@code js-api} is built on. It runs only during the build.
 *
 * <p>{@link dev.porcini.webidl.Parser} gives definitions, {@link dev.porcini.webidl.Schema} merges them, and {@link
 * dev.porcini.webidl.Generator} writes a record for each dictionary, an enum for each enumeration and one class of
 * bindings for the namespace.
 */
@NullMarked
package dev.porcini.webidl;

import org.jspecify.annotations.NullMarked;
