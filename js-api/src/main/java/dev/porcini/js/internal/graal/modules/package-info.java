/** Loading of ES modules, and the resolution of specifiers through {@code node_modules}. */
@NullMarked
package dev.porcini.js.internal.graal.modules;

import org.jspecify.annotations.NullMarked;
