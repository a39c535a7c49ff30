/** JMH benchmarks that each run on Porcini's baseline compiler and on the compilers of Chicory and Endive. */
@NullMarked
package dev.porcini.benchmarks.chicory;

import org.jspecify.annotations.NullMarked;
