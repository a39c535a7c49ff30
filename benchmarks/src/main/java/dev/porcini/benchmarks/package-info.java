/** Benchmarks, and the runs of real packages beside V8. */
@NullMarked
package dev.porcini.benchmarks;

import org.jspecify.annotations.NullMarked;
