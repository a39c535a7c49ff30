/** The commands that check, convert and list modules, and the one that runs the specification's scripts. */
@NullMarked
package dev.porcini.shell.tools;

import org.jspecify.annotations.NullMarked;
