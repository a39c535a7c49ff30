package dev.porcini.wasm.internal.compiler.ir;

/** A local, a position on Wasm's operand stack, or a temporary. It starts as zero or null. */
public final class Variable {
    /** The variable's position in its graph's list. */
    public final int id;

    public final Kind kind;
    public final String descriptor;

    /** The expression that reads this variable. */
    public final Expr value;

    Variable(int id, String descriptor) {
        this.id = id;
        this.kind = Kind.of(descriptor, 0);
        this.descriptor = descriptor;
        this.value = Expr.read(this);
    }

    /** This variable's bit in {@link Expr#reads}, which it shares with others. The first never changes, and has none. */
    public long bit() {
        return id == 0 ? 0 : 1L << id;
    }
}
