/** How generated code calls and lays out its data: signatures, the instance's class, structs, and raw access to memory. */
@NullMarked
package dev.porcini.wasm.internal.compiler.abi;

import org.jspecify.annotations.NullMarked;
