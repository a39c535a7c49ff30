/** Values, calls and exceptions as they cross between JavaScript and Wasm, and what a realm keeps for that. */
@NullMarked
package dev.porcini.js.internal.graal.wasm.boundary;

import org.jspecify.annotations.NullMarked;
