package dev.porcini.wasm.internal.syntax.types;

/** The type of a memory. {@code address} is {@code i32} or {@code i64}, and {@code size} counts pages. */
public record MemoryType(NumType address, SizeRange size, boolean shared, int pageSizeLog2) implements ExternType {
    public static final int DEFAULT_PAGE_SIZE_LOG2 = 16;

    @Override
    public ExternKind kind() {
        return ExternKind.MEMORY;
    }

    @Override
    public String toString() {
        return "(memory " + (address == NumType.I64 ? "i64 " : "") + size + (shared ? " shared" : "")
                + (pageSizeLog2 == DEFAULT_PAGE_SIZE_LOG2 ? "" : " (pagesize " + (1L << pageSizeLog2) + ")") + ")";
    }
}
