/** The read-eval-print loop, on a terminal or from a pipe. */
@NullMarked
package dev.porcini.shell.repl;

import org.jspecify.annotations.NullMarked;
