package dev.porcini.wasm.internal.syntax;

import dev.porcini.wasm.internal.runtime.I31;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;

/** A part of WebAssembly that an embedder can switch off. */
public enum Feature {
    /** WebAssembly 1.0, which is always on. */
    CORE("core", 1),
    SIGN_EXTENSION("sign-extension", 2),
    SATURATING_FLOAT_TO_INT("saturating-float-to-int", 2),
    MULTI_VALUE("multi-value", 2),
    BULK_MEMORY("bulk-memory", 2),
    REFERENCE_TYPES("reference-types", 2),
    SIMD("simd", 2),
    RELAXED_SIMD("relaxed-simd", 3),
    TAIL_CALL("tail-call", 3),
    EXTENDED_CONST("extended-const", 3),
    FUNCTION_REFERENCES("function-references", 3),
    GC("gc", 3),
    MULTI_MEMORY("multi-memory", 3),
    MEMORY64("memory64", 3),
    EXCEPTIONS("exceptions", 3),
    LEGACY_EXCEPTIONS("legacy-exceptions", Feature.PROPOSAL),
    THREADS("threads", Feature.PROPOSAL),
    CUSTOM_PAGE_SIZES("custom-page-sizes", Feature.PROPOSAL),
    WIDE_ARITHMETIC("wide-arithmetic", Feature.PROPOSAL),
    COMPACT_IMPORT_SECTION("compact-import-section", Feature.PROPOSAL),
    CUSTOM_DESCRIPTORS("custom-descriptors", Feature.PROPOSAL);

    /** Stands for the version of a feature that is in none yet. */
    static final int PROPOSAL = Integer.MAX_VALUE;

    private final String text;
    private final int version;

    Feature(String text, int version) {
        this.text = text;
        this.version = version;
    }

    /** The major version of the specification that first has this feature. */
    int version() {
        return version;
    }

    /** The feature that this one builds on. */
    Feature prerequisite() {
        if (this == CUSTOM_DESCRIPTORS) {
            return GC;
        }
        if (this == GC) {
            return FUNCTION_REFERENCES;
        }
        if (this == FUNCTION_REFERENCES || this == EXCEPTIONS) {
            return REFERENCE_TYPES;
        }
        return this == RELAXED_SIMD ? SIMD : CORE;
    }

    /** The feature that brought a heap type. */
    public static Feature of(AbstractHeapType type) {
        return switch (type) {
            case FUNC, EXTERN -> REFERENCE_TYPES;
            case EXN, NOEXN -> EXCEPTIONS;
            case NOFUNC, NOEXTERN, ANY, EQ, I31, STRUCT, ARRAY, NONE -> GC;
        };
    }

    @Override
    public String toString() {
        return text;
    }
}
