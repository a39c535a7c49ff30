package dev.porcini.wasm.internal.compiler.ir;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A block's reads and writes of variables other than the instance, in the order in which they happen. */
public final class VariableAccesses {
    /** Twice the variable's id, plus one for a write. */
    private int[] entries = new int[8];

    private int count;

    public VariableAccesses(Block block) {
        for (int i = 0; i < block.statements.size(); i++) {
            Statement statement = block.statements.get(i);
            addReads(statement.condition);
            addReads(statement.value);
            addReads(statement.otherwise);
            if (statement.target != null) {
                add(2 * statement.target.id + 1);
            }
        }
        addReads(block.value);
    }

    public int count() {
        return count;
    }

    public int variable(int position) {
        return entries[position] >> 1;
    }

    public boolean isWrite(int position) {
        return (entries[position] & 1) != 0;
    }

    private void addReads(@Nullable Expr expr) {
        if (expr == null || expr.reads == 0) {
            return;
        }
        if (expr.form == Expr.Form.VARIABLE) {
            add(2 * expr.variable().id);
        }
        for (Expr operand : expr.operands) {
            addReads(operand);
        }
    }

    private void add(int entry) {
        if (count == entries.length) {
            entries = Arrays.copyOf(entries, 2 * count);
        }
        entries[count++] = entry;
    }
}
