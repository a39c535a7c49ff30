/** Runs the specification's tests of the JavaScript API, from checkouts outside the project. */
@NullMarked
package dev.porcini.jittest.spec;

import org.jspecify.annotations.NullMarked;
