/** What differs between the supported releases of GraalJS. One jar links to all of them. */
@NullMarked
package dev.porcini.js.internal.graal.compat;

import org.jspecify.annotations.NullMarked;
