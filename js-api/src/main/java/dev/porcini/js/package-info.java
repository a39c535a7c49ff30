/** WebAssembly and the web's globals for a GraalJS context. Start at {@link dev.porcini.js.Porcini}. */
@NullMarked
package dev.porcini.js;

import org.jspecify.annotations.NullMarked;
