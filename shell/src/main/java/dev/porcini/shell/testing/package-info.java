/** The globals that only the shell has, most of them named after SpiderMonkey's testing functions. */
@NullMarked
package dev.porcini.shell.testing;

import org.jspecify.annotations.NullMarked;
