/**
 * A worker's globals. Each specification is a script or a folder of scripts among this package's resources, and the
 * classes named {@code ...Functions} are what those scripts cannot do themselves. {@code WebGlobals} lists every global
 * with its script, which runs when a realm first touches one of them.
 */
@NullMarked
package dev.porcini.js.internal.graal.web;

import org.jspecify.annotations.NullMarked;
