package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import org.objectweb.asm.Opcodes;

/** Turns a {@code br_table} too wide for one method into a tree of switches. */
final class Switches {
    /** Wide enough for an interpreter's dispatch on a byte, with a few more. */
    static final int MAX_CASES = 300;

    private static final int FAN_BITS = 8;

    private Switches() {}

    /** Ends the present block. The last target is the default, and a wide switch's selector is an atom. */
    static void end(GraphBuilder code, Expr selector, Block[] targets) {
        int cases = targets.length - 1;
        if (cases == 0) {
            code.evaluate(selector);
            code.jump(targets[0]);
        } else if (cases <= MAX_CASES) {
            code.end(Block.Exit.SWITCH, selector, targets);
        } else {
            int shift = FAN_BITS;
            while ((cases - 1) >> shift >= 1 << FAN_BITS) {
                shift += FAN_BITS;
            }
            endPart(code, selector, targets, 0, cases, shift);
        }
    }

    /** Switches among the cases from {@code first} to {@code end}, in groups of two to the power of {@code shift}. */
    private static void endPart(GraphBuilder code, Expr selector, Block[] targets, int first, int end, int shift) {
        int groups = ((end - first - 1) >> shift) + 1;
        Block[] parts = new Block[groups + 1];
        for (int i = 0; i < groups; i++) {
            parts[i] = shift == 0 ? targets[first + i] : new Block();
        }
        parts[groups] = targets[targets.length - 1];
        Expr relative = Exprs.plus(selector, -first);
        code.end(
                Block.Exit.SWITCH, shift == 0 ? relative : Exprs.binary(Opcodes.IUSHR, relative, shift), parts.clone());
        for (int i = 0; i < groups && shift > 0; i++) {
            int start = first + (i << shift);
            code.start(parts[i]);
            endPart(code, selector, targets, start, Math.min(end, start + (1 << shift)), shift - FAN_BITS);
        }
    }
}
