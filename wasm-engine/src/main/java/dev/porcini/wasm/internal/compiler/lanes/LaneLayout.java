package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.syntax.V128;

/** The scalars in which a vector is computed or kept. Bytes and 64-bit integers have no layout but {@link #HALVES}. */
enum LaneLayout {
    HALVES(Long.BYTES, Kind.LONG),
    /** Each lane is the low bits of an {@code int}, whose other bits may be anything. */
    SHORTS(Short.BYTES, Kind.INT),
    INTS(Integer.BYTES, Kind.INT),
    FLOATS(Float.BYTES, Kind.FLOAT),
    DOUBLES(Double.BYTES, Kind.DOUBLE);

    final int width;
    final int count;
    final Kind kind;

    LaneLayout(int width, Kind kind) {
        this.width = width;
        this.count = V128.BYTES / width;
        this.kind = kind;
    }

    boolean isFloat() {
        return this == FLOATS || this == DOUBLES;
    }

    /** The layout for the shape whose name starts at a position in an instruction's text. */
    static LaneLayout ofShape(String text, int start) {
        if (text.charAt(start) == 'f') {
            return text.charAt(start + 1) == '3' ? FLOATS : DOUBLES;
        }
        return text.startsWith("i16", start) ? SHORTS : text.startsWith("i32", start) ? INTS : HALVES;
    }
}
