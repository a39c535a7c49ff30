/**
 * Checks a finished graph for the faults that give wrong answers silently. It shares no logic with lowering: it reads the
 * nesting from the function's bytes again, and solves a flow problem where lowering keeps a log. It runs in tests and in
 * fuzzing only.
 */
@NullMarked
package dev.porcini.wasm.internal.compiler.verify;

import org.jspecify.annotations.NullMarked;
