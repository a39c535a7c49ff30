package dev.porcini.wasm;

import dev.porcini.wasm.internal.syntax.ImplementationLimit;

/** What {@link WasmEngine.Builder#limit} can lower, each with its default. */
public enum Limit {
    /** The size of a module in bytes: 1 GiB. */
    MODULE_BYTES,
    /** Types in a module: 1,000,000. */
    TYPES,
    /** Recursion groups in a module: 1,000,000. */
    RECURSION_GROUPS,
    /** Functions that a module defines: 1,000,000. */
    FUNCTIONS,
    /** Imports of a module: 1,000,000. */
    IMPORTS,
    /** Exports of a module: 1,000,000. */
    EXPORTS,
    /** Globals that a module defines: 1,000,000. */
    GLOBALS,
    /** Tags that a module defines: 1,000,000. */
    TAGS,
    /** Data segments in a module: 100,000. */
    DATA_SEGMENTS,
    /** Element segments in a module: 10,000,000. */
    ELEMENT_SEGMENTS,
    /** Tables of a module: 100,000. */
    TABLES,
    /** Memories of a module: 100. */
    MEMORIES,
    /** Entries in one table, also as it grows: 10,000,000. */
    TABLE_SIZE,
    /** Entries in one element segment: 10,000,000. */
    SEGMENT_ELEMENTS,
    /** The size of one 32-bit memory in pages of 64 KiB, also as it grows: 65,536. */
    MEMORY32_PAGES,
    /** The size that a 64-bit memory may declare, in pages of 64 KiB: 2<sup>37</sup>-1. */
    MEMORY64_DECLARED_PAGES,
    /** The size of one 64-bit memory in pages of 64 KiB, also as it grows: 262,144. */
    MEMORY64_PAGES,
    /** Parameters of a function: 1,000. */
    PARAMETERS,
    /** Results of a function: 1,000. */
    RESULTS,
    /** The size of a function's body in bytes: 7,654,321. */
    BODY_BYTES,
    /** Locals of a function, with its parameters: 50,000. */
    LOCALS,
    /** Operands on one function's stack: 250,000. */
    OPERANDS,
    /** Fields of a struct: 10,000. */
    STRUCT_FIELDS,
    /** Operands of {@code array.new_fixed}: 10,000. */
    ARRAY_NEW_FIXED_OPERANDS,
    /** The length of a chain of supertypes: 63. */
    SUBTYPE_DEPTH,
    /** The size of one array in bytes: 1 GiB. */
    ARRAY_BYTES,
    /** The sum of the sizes of the memories that one instance defines, in bytes: no limit. */
    INSTANCE_MEMORY_BYTES,
    /** The sum of the sizes of the memories that one JavaScript context and its workers make, in bytes: no limit. */
    CONTEXT_MEMORY_BYTES,
    /** The sum of the sizes of the memories in all the instances and contexts of the engine, in bytes: no limit. */
    ENGINE_MEMORY_BYTES;

    ImplementationLimit internal() {
        return ImplementationLimit.valueOf(name());
    }
}
