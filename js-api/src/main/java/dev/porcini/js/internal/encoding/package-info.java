/**
 * The decoders of the <a href="https://encoding.spec.whatwg.org/">Encoding standard</a>. They are its own state
 * machines, since the JDK's recover from a bad byte in other ways. The JDK supplies nearly all of their tables.
 */
@NullMarked
package dev.porcini.js.internal.encoding;

import org.jspecify.annotations.NullMarked;
