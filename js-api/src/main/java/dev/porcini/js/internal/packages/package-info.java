/** The read-only files that an embedder gives scripts as their modules: a folder, or part of the class path. */
@NullMarked
package dev.porcini.js.internal.packages;

import org.jspecify.annotations.NullMarked;
