/** How the cost of compiling grows with a module. */
@NullMarked
package dev.porcini.benchmarks.growth;

import org.jspecify.annotations.NullMarked;
