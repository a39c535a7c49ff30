package dev.porcini.wasm.internal.syntax;

/** What follows an opcode, in binary order. */
public enum Immediates {
    NONE,
    BLOCK_TYPE,
    /** A block type and a vector of catch clauses. */
    BLOCK_TYPE_CATCHES,
    LABEL,
    /** A vector of labels and a default label. */
    LABEL_TABLE,
    FUNCTION,
    TYPE,
    TYPE_TABLE,
    TYPE_FIELD,
    TYPE_COUNT,
    TYPE_DATA,
    TYPE_ELEMENT,
    TYPE_TYPE,
    LOCAL,
    GLOBAL,
    TAG,
    TABLE,
    TABLE_TABLE,
    ELEMENT,
    ELEMENT_TABLE,
    MEMORY,
    MEMORY_MEMORY,
    DATA,
    DATA_MEMORY,
    /** Alignment, memory and offset. */
    MEMARG,
    MEMARG_LANE,
    LANE,
    /** Sixteen lane indices. */
    SHUFFLE,
    I32,
    I64,
    F32,
    F64,
    V128,
    /** A vector of value types. */
    RESULT_TYPES,
    HEAP_TYPE,
    /** Nullability flags, a label and two heap types. */
    CAST,
    ZERO_BYTE
}
