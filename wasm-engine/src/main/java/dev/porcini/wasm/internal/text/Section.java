package dev.porcini.wasm.internal.text;

/** The sections of a binary in their order, by the names that a {@code @custom} annotation places itself with. */
public enum Section {
    TYPE(1, "type"),
    IMPORT(2, "import"),
    FUNCTION(3, "func"),
    TABLE(4, "table"),
    MEMORY(5, "memory"),
    TAG(13, "tag"),
    GLOBAL(6, "global"),
    EXPORT(7, "export"),
    START(8, "start"),
    ELEMENT(9, "elem"),
    DATA_COUNT(12, "datacount"),
    CODE(10, "code"),
    DATA(11, "data");

    private final int id;
    private final String keyword;

    Section(int id, String keyword) {
        this.id = id;
        this.keyword = keyword;
    }

    public int id() {
        return id;
    }

    public String keyword() {
        return keyword;
    }
}
