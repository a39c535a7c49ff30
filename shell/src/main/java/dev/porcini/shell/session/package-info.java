/** A context with all the globals, the JavaScript that runs in it, and the report of what that throws. */
@NullMarked
package dev.porcini.shell.session;

import org.jspecify.annotations.NullMarked;
