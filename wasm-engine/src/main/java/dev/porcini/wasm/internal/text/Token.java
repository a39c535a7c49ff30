package dev.porcini.wasm.internal.text;

/** The kinds of token. */
public enum Token {
    OPEN,
    CLOSE,
    /** A word that the format knows. */
    KEYWORD,
    ID,
    STRING,
    /** An integer without a sign. */
    NATURAL,
    INTEGER,
    FLOAT,
    /** {@code offset=} and a natural. */
    OFFSET,
    /** {@code align=} and a natural. */
    ALIGN,
    /** A whole annotation that means something here. The others count as white space. */
    ANNOTATION,
    /** Any other run of characters, which is an error wherever it stands. */
    RESERVED,
    END
}
