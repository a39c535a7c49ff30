package dev.porcini.wasm.internal.syntax.types;

/** The five kinds of thing that a module imports and exports. */
public enum ExternKind {
    FUNCTION(0, "func"),
    TABLE(1, "table"),
    MEMORY(2, "memory"),
    GLOBAL(3, "global"),
    TAG(4, "tag");

    private final int code;
    private final String keyword;

    ExternKind(int code, String keyword) {
        this.code = code;
        this.keyword = keyword;
    }

    /** The kind's byte in the binary format. */
    public int code() {
        return code;
    }

    /** The kind's keyword in the text format. */
    public String keyword() {
        return keyword;
    }
}
