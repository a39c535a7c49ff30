/** The generated classes that only the Java API needs: bound interfaces, calls of exports, and imports that call method handles. */
@NullMarked
package dev.porcini.wasm.internal.compiler.host;

import org.jspecify.annotations.NullMarked;
