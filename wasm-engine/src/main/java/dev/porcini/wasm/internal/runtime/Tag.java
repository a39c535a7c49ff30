package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.TagType;

/** A tag. Two are the same only if they are one object. */
public final class Tag extends WasmObject implements External {
    private final DefinedType type;

    public Tag(DefinedType type) {
        this.type = type;
    }

    public DefinedType type() {
        return type;
    }

    @Override
    public TagType externType() {
        return new TagType(type);
    }
}
