package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;

/** The parametric instructions, {@code drop} and {@code select}, which take operands of any type. */
final class Parametrics {
    private final OperandStack stack;

    Parametrics(OperandStack stack) {
        this.stack = stack;
    }

    void drop() {
        for (int part = stack.topParts(); part > 0; part--) {
            if (stack.peek(0).effects == 0) {
                stack.popTest();
            } else {
                stack.evaluate(stack.pop());
            }
        }
    }

    void select() {
        Expr test = stack.popTest();
        if (stack.topParts() == 1) {
            Expr[] choices = stack.popPure(2);
            stack.push(choose(test, choices[0], choices[1]));
        } else if (stack.peek(0) == Expr.NOTHING) {
            Expr held = stack.hold(test);
            stack.runEffects();
            Expr[] parts = stack.popWhole(4);
            stack.pushWhole(choose(held, parts[0], parts[2]));
        } else {
            Expr held = stack.hold(test);
            Expr[] halves = stack.popPure(4);
            stack.pushVector(choose(held, halves[0], halves[2]), choose(held, halves[1], halves[3]));
        }
    }

    private Expr choose(Expr test, Expr whenTrue, Expr whenFalse) {
        Variable result = stack.temporary(whenTrue.kind.descriptor());
        stack.emit(Statement.select(result, test.asCondition(), whenTrue, whenFalse));
        return result.value;
    }
}
