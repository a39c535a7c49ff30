/** Stacks of Java frames that can be set aside and continued, for JavaScript Promise Integration. */
@NullMarked
package dev.porcini.js.internal.coroutine;

import org.jspecify.annotations.NullMarked;
