package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.syntax.types.NumType;

/** {@code global.get} and {@code global.set}. */
final class GlobalAccesses {
    private final Translation translation;
    private final OperandStack stack;

    GlobalAccesses(Translation translation) {
        this.translation = translation;
        stack = translation.stack;
    }

    void get(int index) {
        if (translation.module.globals().get(index).value() == NumType.V128) {
            stack.pushVector(global(index, 0), global(index, 1));
        } else {
            stack.push(global(index, 0));
        }
    }

    void set(int index) {
        for (int part = stack.topParts() - 1; part >= 0; part--) {
            Expr read = global(index, part);
            stack.evaluate(Expr.put(read.member(), read.operands[0], stack.pop()));
        }
    }

    private Expr global(int index, int part) {
        return translation.instanceClass.global(translation.instance, index, part);
    }
}
