/** The Truffle language {@code wasm}, through which a polyglot context evaluates modules without JavaScript. */
@NullMarked
package dev.porcini.wasm.internal.language;

import org.jspecify.annotations.NullMarked;
