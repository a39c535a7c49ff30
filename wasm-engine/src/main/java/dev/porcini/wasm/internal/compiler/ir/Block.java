package dev.porcini.wasm.internal.compiler.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A basic block: statements, then one exit. */
public final class Block {
    /** How control leaves a block. */
    public enum Exit {
        JUMP,
        /** To the first target if the condition holds, and otherwise to the second. */
        BRANCH,
        /** To the target that the value selects, or to the last if it selects none. */
        SWITCH,
        RETURN,
        THROW
    }

    private static final Block[] NO_TARGETS = {};

    public final List<Statement> statements = new ArrayList<>();
    public Exit exit = Exit.RETURN;

    /** The exit's condition, selector, result or exception. */
    public @Nullable Expr value;

    public Block[] targets = NO_TARGETS;

    /** Where a Wasm exception from one of this block's calls goes, in the graph's {@code caught} variable. */
    public @Nullable Block handler;

    /** The block's position in its graph, or -1 before it has one. */
    public int index = -1;

    /** An estimate of the block's size in bytes. */
    public int size;

    /** Whether a hint says that the block seldom runs. */
    public boolean unlikely;

    /** For a handler, whether any exception can reach it. */
    public boolean isUsed;

    /** For a handler, the offset of the {@code try} or {@code try_table} that it belongs to. */
    public int tryOffset = Expr.NO_OFFSET;

    /** For a block of an inlined function, the offset of the call that it stands for. */
    public int callSite = Expr.NO_OFFSET;

    private @Nullable VariableAccesses accesses;

    public VariableAccesses accesses() {
        if (accesses == null) {
            accesses = new VariableAccesses(this);
        }
        return accesses;
    }

    public void add(Statement statement) {
        statements.add(statement);
        size += statement.size();
        accesses = null;
    }

    /** Takes out the statements and the exit, so that the block can be written anew. */
    public void clear() {
        statements.clear();
        size = 0;
        end(Exit.RETURN, null);
    }

    public void replace(int position, Statement statement) {
        size += statement.size() - statements.set(position, statement).size();
        accesses = null;
    }

    /** Replaces the exit's operand. */
    public void replaceValue(Expr operand) {
        size += operand.size - Objects.requireNonNull(value).size;
        value = operand;
        accesses = null;
    }

    public void end(Exit how, @Nullable Expr operand, Block... successors) {
        exit = how;
        value = operand;
        targets = successors;
        accesses = null;
        size += (operand == null ? 0 : operand.size) + (how == Exit.SWITCH ? 12 + 4 * successors.length : 1);
    }
}
