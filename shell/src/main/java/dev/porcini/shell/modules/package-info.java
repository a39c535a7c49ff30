/** Module files in all their forms, with errors that point into the file as the user wrote it. */
@NullMarked
package dev.porcini.shell.modules;

import org.jspecify.annotations.NullMarked;
