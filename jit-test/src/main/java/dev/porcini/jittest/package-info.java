/** The harness that runs JavaScript tests in every tier, from JUnit and as {@code porcini jit-test}. */
@NullMarked
package dev.porcini.jittest;

import org.jspecify.annotations.NullMarked;
