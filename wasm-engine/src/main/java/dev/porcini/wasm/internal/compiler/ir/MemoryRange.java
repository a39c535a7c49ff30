package dev.porcini.wasm.internal.compiler.ir;

/**
 * The bytes of a memory that an access needs: all those below {@code address + end}.
 *
 * @param address the instruction's address operand, as the tree that holds this range evaluates it
 * @param end the instruction's offset plus its width
 */
public record MemoryRange(int memory, Expr address, long end) {}
