/** Runs a module as a program, with WASI and a small C-like {@code env}. */
@NullMarked
package dev.porcini.shell.programs;

import org.jspecify.annotations.NullMarked;
