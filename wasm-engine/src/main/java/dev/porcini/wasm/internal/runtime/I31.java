package dev.porcini.wasm.internal.runtime;

/** An {@code i31ref}. Its value is sign-extended from 31 bits. */
public record I31(int value) {
    public static I31 of(int bits) {
        return new I31(bits << 1 >> 1);
    }
}
