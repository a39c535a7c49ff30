package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.VectorAccess;

/**
 * The method for one vector instruction.
 *
 * @param intrinsics how many it calls, with those of the methods that it calls
 */
public record VectorMethod(Member member, int intrinsics) {
    /**
     * HotSpot inlines nothing more into a method once it has made 18,000 nodes, and an intrinsic takes as many as this many
     * bytes of scalar code. Counting them as size makes a function split before it gets there.
     */
    private static final int BYTES_PER_INTRINSIC = 16;

    /** An access, which has about one intrinsic. */
    public static VectorMethod of(VectorAccess access) {
        return new VectorMethod(access.method(), 1);
    }

    /** A call that has no effect. */
    public Expr call(Expr... operands) {
        return call(0, operands);
    }

    public Expr call(int effects, Expr... operands) {
        return Expr.inlined(member, effects, BYTES_PER_INTRINSIC * intrinsics, operands);
    }
}
