package dev.porcini.wasm.internal.binary;

import org.jspecify.annotations.Nullable;

/** The sections, in the order in which a module has them. A custom one may stand anywhere. */
public enum SectionKind {
    CUSTOM(0, "custom"),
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

    private static final SectionKind[] BY_ID = values();

    static {
        for (SectionKind kind : values()) {
            BY_ID[kind.id] = kind;
        }
    }

    private final int id;
    private final String keyword;

    SectionKind(int id, String keyword) {
        this.id = id;
        this.keyword = keyword;
    }

    static @Nullable SectionKind of(int id) {
        return id < BY_ID.length ? BY_ID[id] : null;
    }

    public int id() {
        return id;
    }

    /** The section's name in a {@code @custom} annotation's place. */
    public String keyword() {
        return keyword;
    }
}
