/** Web IDL's JavaScript binding on GraalJS: what the generated bindings call. It knows nothing of WebAssembly. */
@NullMarked
package dev.porcini.js.internal.graal.idl;

import org.jspecify.annotations.NullMarked;
