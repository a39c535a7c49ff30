/** The commands that measure Porcini beside its peers, and what they share. */
@NullMarked
package dev.porcini.benchmarks;

import org.jspecify.annotations.NullMarked;
