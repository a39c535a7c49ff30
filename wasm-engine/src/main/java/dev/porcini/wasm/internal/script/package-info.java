/** Runs {@code .wast} scripts: modules, actions on them, and assertions, as the reference interpreter defines them. */
@NullMarked
package dev.porcini.wasm.internal.script;

import org.jspecify.annotations.NullMarked;
