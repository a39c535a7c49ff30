package dev.porcini.wasm.internal.compiler.bounds;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import org.objectweb.asm.Opcodes;

/** The bounds check of an access to one element of an array. It is never left out. */
public final class ArrayBounds {
    private ArrayBounds() {}

    /**
     * Holds where an index is out of bounds. It uses the Java array's own length, so that the JVM's check folds into this one.
     *
     * @param parts the entries of the Java array that one element takes
     */
    public static Expr excludes(Expr data, int parts, Expr index) {
        Expr entries = Expr.op(Opcodes.ARRAYLENGTH, Kind.INT, data);
        Expr length = parts == 1 ? entries : Exprs.binary(Opcodes.ISHR, entries, 1);
        return Exprs.compareUnsigned(Opcodes.IFGE, index, length);
    }
}
