/**
 * What the commands read and write: module files in all their forms, the text of scripts and the standard streams,
 * with errors that point into the file as the user wrote it.
 */
@NullMarked
package dev.porcini.shell.io;

import org.jspecify.annotations.NullMarked;
