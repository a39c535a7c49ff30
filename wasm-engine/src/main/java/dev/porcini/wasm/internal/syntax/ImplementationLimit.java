package dev.porcini.wasm.internal.syntax;

/** Every implementation limit, with the value that the JavaScript API gives it, if any. */
public enum ImplementationLimit {
    MODULE_BYTES("module size in bytes", 1 << 30),
    TYPES("types", 1_000_000),
    RECURSION_GROUPS("recursion groups", 1_000_000),
    FUNCTIONS("functions", 1_000_000),
    IMPORTS("imports", 1_000_000),
    EXPORTS("exports", 1_000_000),
    GLOBALS("globals", 1_000_000),
    TAGS("tags", 1_000_000),
    DATA_SEGMENTS("data segments", 100_000),
    ELEMENT_SEGMENTS("element segments", 10_000_000),
    TABLES("tables", 100_000),
    MEMORIES("memories", 100),
    TABLE_SIZE("table size", 10_000_000),
    SEGMENT_ELEMENTS("entries in an element segment", 10_000_000),
    MEMORY32_PAGES("memory size in 64 KiB pages", 65_536),
    MEMORY64_DECLARED_PAGES("declared 64-bit memory size in 64 KiB pages", (1L << 37) - 1, 1L << 48),
    MEMORY64_PAGES("64-bit memory size in 64 KiB pages", 262_144),
    PARAMETERS("parameters", 1_000),
    RESULTS("results", 1_000),
    BODY_BYTES("function body size in bytes", 7_654_321),
    LOCALS("locals", 50_000),
    OPERANDS("operands on the stack", 250_000),
    STRUCT_FIELDS("struct fields", 10_000),
    ARRAY_NEW_FIXED_OPERANDS("array.new_fixed operands", 10_000),
    SUBTYPE_DEPTH("subtype depth", 63),
    ARRAY_BYTES("array size in bytes", 1 << 30),
    INSTANCE_MEMORY_BYTES("bytes in an instance's memories", Long.MAX_VALUE),
    CONTEXT_MEMORY_BYTES("bytes in a context's memories", Long.MAX_VALUE),
    ENGINE_MEMORY_BYTES("bytes in an engine's memories", Long.MAX_VALUE);

    private final String description;
    private final long standard;
    private final long widest;

    ImplementationLimit(String description, long standard) {
        this(description, standard, standard);
    }

    ImplementationLimit(String description, long standard, long widest) {
        this.description = description;
        this.standard = standard;
        this.widest = widest;
    }

    long standard() {
        return standard;
    }

    /** The value under which the core specification's scripts run. */
    long widest() {
        return widest;
    }

    @Override
    public String toString() {
        return description;
    }
}
