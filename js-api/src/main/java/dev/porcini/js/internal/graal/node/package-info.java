/**
 * The Node platform: as much of Node's globals and built-in modules as WebAssembly glue uses. Files, streams and the
 * environment are the context's own. Only the code that sets a realm up names this package.
 */
@NullMarked
package dev.porcini.js.internal.graal.node;

import org.jspecify.annotations.NullMarked;
