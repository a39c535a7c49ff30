package dev.porcini.wasm.internal.syntax.types;

/** The number types and the vector type. */
public enum NumType implements ValType {
    I32(0x7F, "i32"),
    I64(0x7E, "i64"),
    F32(0x7D, "f32"),
    F64(0x7C, "f64"),
    V128(0x7B, "v128");

    private final int code;
    private final String text;

    NumType(int code, String text) {
        this.code = code;
        this.text = text;
    }

    /** The type's byte in the binary format. */
    public int code() {
        return code;
    }

    @Override
    public String toString() {
        return text;
    }
}
