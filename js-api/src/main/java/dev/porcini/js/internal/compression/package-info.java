/** The formats of the <a href="https://compression.spec.whatwg.org/">Compression standard</a>, on the JDK's zlib. */
@NullMarked
package dev.porcini.js.internal.compression;

import org.jspecify.annotations.NullMarked;
