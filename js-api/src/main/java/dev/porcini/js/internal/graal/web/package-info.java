/** The web's globals. Their interfaces are scripts among this package's resources; the work is done in Java here. */
@NullMarked
package dev.porcini.js.internal.graal.web;

import org.jspecify.annotations.NullMarked;
