/** The specification's validation rules, and the valid module that they yield. */
@NullMarked
package dev.porcini.wasm.internal.validation;

import org.jspecify.annotations.NullMarked;
