/**
 * WebAssembly for Java programs, without JavaScript. A {@link dev.porcini.wasm.WasmEngine} compiles a module once, and each
 * instance of it is called through an interface.
 *
 * {@snippet :
 * WasmModule module = WasmEngine.create().compile(bytes);
 * try (WasmInstance instance = module.instantiate()) {
 *     int sum = instance.bind(Calculator.class).add(2, 3);
 * }
 * }
 *
 * <h2 id="types">Types</h2>
 *
 * <p>{@code i32}, {@code i64}, {@code f32} and {@code f64} are {@code int}, {@code long}, {@code float} and {@code double}.
 * A {@code v128} is a {@code byte[]} of 16 in little-endian order. A reference is an {@code Object}, or any class or
 * interface that is no array: an {@code externref} is the host's object itself, and the others are opaque and can be
 * passed back. No result is {@code void}, and several are an {@code Object[]} of boxed values.
 */
@NullMarked
package dev.porcini.wasm;

import org.jspecify.annotations.NullMarked;
