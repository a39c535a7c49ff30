package dev.porcini.wasm.internal.syntax.types;

/** The type of a reference. */
public record RefType(boolean nullable, HeapType heapType) implements ValType {
    public static final RefType FUNCREF = new RefType(true, AbstractHeapType.FUNC);
    public static final RefType EXTERNREF = new RefType(true, AbstractHeapType.EXTERN);

    @Override
    public String toString() {
        if (nullable && heapType instanceof AbstractHeapType abstractType) {
            return abstractType.shorthand();
        }
        return (nullable ? "(ref null " : "(ref ") + heapType + ")";
    }
}
