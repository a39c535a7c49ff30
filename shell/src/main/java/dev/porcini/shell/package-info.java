/** The command line of {@code porcini}: reading it, and choosing what carries it out. */
@NullMarked
package dev.porcini.shell;

import org.jspecify.annotations.NullMarked;
