/** Everything that uses GraalJS's internal classes lies in and below this package. */
@NullMarked
package dev.porcini.js.internal.graal;

import org.jspecify.annotations.NullMarked;
