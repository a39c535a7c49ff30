/**
 * The API's dictionaries and enumerations, which are generated into this package, and the engine's types that they
 * stand for.
 */
@NullMarked
package dev.porcini.js.internal.graal.wasm.types;

import org.jspecify.annotations.NullMarked;
