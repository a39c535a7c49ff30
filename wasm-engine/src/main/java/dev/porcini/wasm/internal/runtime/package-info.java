/**
 * The specification's store: instances, functions, memories, tables, globals, tags and GC objects, with the
 * instructions that generated code leaves to Java.
 *
 * <p>Outside generated code a value is boxed: {@code Integer}, {@code Long}, {@code Float}, {@code Double} or {@link
 * dev.porcini.wasm.internal.syntax.V128}. A reference is itself, null is null, and a host's reference is any other
 * object. {@code any.convert_extern} and its inverse change nothing.
 */
@NullMarked
package dev.porcini.wasm.internal.runtime;

import org.jspecify.annotations.NullMarked;
