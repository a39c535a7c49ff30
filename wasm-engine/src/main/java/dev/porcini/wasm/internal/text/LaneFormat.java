package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.HexFormat;

/** The ways to divide a vector into lanes. A scalar constant is read and written as one lane. */
public enum LaneFormat {
    I8X16("i8", 8),
    I16X8("i16", 16),
    I32X4("i32", 32),
    I64X2("i64", 64),
    F32X4("f32", 32),
    F64X2("f64", 64);

    private final String laneName;
    private final int laneBits;

    LaneFormat(String laneName, int laneBits) {
        this.laneName = laneName;
        this.laneBits = laneBits;
    }

    /** Reads a shape's keyword. */
    public static LaneFormat read(Lexer lexer) {
        for (LaneFormat shape : values()) {
            if (lexer.take(shape.toString())) {
                return shape;
            }
        }
        throw lexer.unexpected("a shape such as i32x4");
    }

    /** The shape whose lanes have a number type. For {@code v128} it is the shape that is printed. */
    public static LaneFormat of(NumType type) {
        return switch (type) {
            case I32, V128 -> I32X4;
            case I64 -> I64X2;
            case F32 -> F32X4;
            case F64 -> F64X2;
        };
    }

    public String laneName() {
        return laneName;
    }

    public int laneBits() {
        return laneBits;
    }

    public int lanes() {
        return 128 / laneBits;
    }

    public boolean isFloat() {
        return this == F32X4 || this == F64X2;
    }

    /** One lane of the vector with two given halves, sign-extended. */
    public long lane(long low, long high, int lane) {
        int bit = lane * laneBits;
        return signExtend((bit < 64 ? low : high) >>> (bit % 64));
    }

    /** Replaces the bits above a lane's with its sign. */
    public long signExtend(long bits) {
        return bits << (64 - laneBits) >> (64 - laneBits);
    }

    /** The literal that is read back as exactly these bits. */
    public String literal(long bits) {
        return isFloat() ? Numbers.floatLiteral(bits, laneBits) : Long.toString(signExtend(bits));
    }

    /** A whole vector, as four lanes in hex. */
    public static String vectorLiteral(long low, long high) {
        StringBuilder text = new StringBuilder(I32X4.toString());
        for (int lane = 0; lane < I32X4.lanes(); lane++) {
            text.append(" 0x").append(HexFormat.of().toHexDigits((int) I32X4.lane(low, high, lane)));
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return laneName + "x" + lanes();
    }
}
