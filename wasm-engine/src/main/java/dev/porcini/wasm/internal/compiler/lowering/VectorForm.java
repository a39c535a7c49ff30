package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.VectorAccess;
import dev.porcini.wasm.internal.compiler.simd.VectorMethod;
import dev.porcini.wasm.internal.syntax.Opcode;

/** What lowering makes of a {@code v128} inside a function. Everywhere else it is two {@code long}s. */
public enum VectorForm {
    /** Two {@code long}s, as {@link Vectors} has them. */
    HALVES,
    /** One value that is yet to be taken apart into lanes, as {@link LaneVectors} has it. */
    LANES,
    /** One value in a vector register, as {@link RegisterVectors} has it. */
    REGISTERS;

    /** Makes a whole vector of its halves. */
    Expr join(Expr low, Expr high) {
        return this == REGISTERS
                ? VectorMethod.of(VectorAccess.JOIN).call(low, high)
                : Expr.vector(Opcode.V128_CONST, Kind.VECTOR, 0, low, high);
    }

    /** The low half of a whole vector for an index of 0, and the high half for 1. */
    Expr half(Expr vector, int index) {
        return this == REGISTERS
                ? VectorMethod.of(index == 0 ? VectorAccess.LOW : VectorAccess.HIGH)
                        .call(vector)
                : Expr.vector(Opcode.I64X2_EXTRACT_LANE, Kind.LONG, 0, vector, Expr.of(index));
    }
}
