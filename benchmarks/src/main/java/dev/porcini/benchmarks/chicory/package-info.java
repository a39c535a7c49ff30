/** JMH benchmarks that each run on Porcini's baseline compiler and on Chicory's compiler. */
@NullMarked
package dev.porcini.benchmarks.chicory;

import org.jspecify.annotations.NullMarked;
