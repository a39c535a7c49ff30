/**
 * The form that a function has between WebAssembly and JVM bytecode: basic blocks of statements over typed variables,
 * whose expressions are trees of JVM instructions.
 *
 * <p>The JVM's operand stack is empty between statements. So a function can be cut between any two, one stack map frame
 * serves every label of a method, and on-stack replacement works at every loop.
 */
@NullMarked
package dev.porcini.wasm.internal.compiler.ir;

import org.jspecify.annotations.NullMarked;
