/**
 * Leads from an offset in a module to a line of its source, through DWARF's line tables or a source map. Both are input that
 * nothing has checked, and they are read while a failure is reported. So each reader takes time and room in proportion to
 * its input, and has no recursion, no lambda and no class initializer.
 */
@NullMarked
package dev.porcini.wasm.internal.debug;

import org.jspecify.annotations.NullMarked;
