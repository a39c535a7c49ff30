/** What every part of the host shares about one GraalJS realm: its event loop, its agent and its values. */
@NullMarked
package dev.porcini.js.internal.graal.host;

import org.jspecify.annotations.NullMarked;
