/** The queue of tasks and timers that one JavaScript thread works through. */
@NullMarked
package dev.porcini.js.internal.loop;

import org.jspecify.annotations.NullMarked;
