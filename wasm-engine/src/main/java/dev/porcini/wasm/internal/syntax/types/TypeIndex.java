package dev.porcini.wasm.internal.syntax.types;

/** A type named by its unsigned index in one module. */
public record TypeIndex(int index) implements HeapType {
    @Override
    public String toString() {
        return Integer.toUnsignedString(index);
    }
}
