/** The {@code porcini} command: its options, the shell's functions and the REPL. */
@NullMarked
package dev.porcini.shell;

import org.jspecify.annotations.NullMarked;
