/** URLs as the WHATWG URL standard parses and writes them. */
@NullMarked
package dev.porcini.js.internal.url;

import org.jspecify.annotations.NullMarked;
