package dev.porcini.wasm.internal.baseline.ir;

import org.jspecify.annotations.Nullable;

/** Visits a block's reads and writes of variables, in the order in which they happen. */
public abstract class Accesses {
    protected abstract void read(Variable variable);

    protected abstract void write(Variable variable);

    public final void visit(Block block) {
        for (int i = 0; i < block.statements.size(); i++) {
            Statement statement = block.statements.get(i);
            visit(statement.condition);
            visit(statement.value);
            visit(statement.otherwise);
            if (statement.target != null) {
                write(statement.target);
            }
        }
        visit(block.value);
    }

    private void visit(@Nullable Expr expr) {
        if (expr == null || expr.reads == 0) {
            return;
        }
        if (expr.form == Expr.Form.VARIABLE) {
            read(expr.variable());
        }
        for (Expr operand : expr.operands) {
            visit(operand);
        }
    }
}
