package dev.porcini.wasm.internal.compiler.ir;

import org.jspecify.annotations.Nullable;

/** One step of a block. It starts and ends with the JVM's stack empty. */
public final class Statement {
    /** The variable that takes the value. Without one the value is dropped or, after a condition, thrown. */
    public final @Nullable Variable target;

    /** If there is one, {@link #value} runs only when it holds. */
    public final @Nullable Expr condition;

    public final Expr value;

    /** What the target takes when the condition does not hold. */
    public final @Nullable Expr otherwise;

    /** Set by splitting when another piece may read the value, from the frame. */
    public boolean writesFrame;

    /** Set where the target only hands the value to further arithmetic, so that it is as if it stood in those trees. */
    public boolean isOperand;

    private Statement(@Nullable Variable target, @Nullable Expr condition, Expr value, @Nullable Expr otherwise) {
        this.target = target;
        this.condition = condition;
        this.value = value;
        this.otherwise = otherwise;
    }

    /** Assigns a value, or the 0 or 1 of a condition. */
    public static Statement assign(Variable target, Expr value) {
        return value.form == Expr.Form.CONDITION
                ? select(target, value, Expr.of(1), Expr.of(0))
                : new Statement(target, null, value, null);
    }

    public static Statement evaluate(Expr value) {
        return new Statement(null, null, value, null);
    }

    /** Neither choice may have effects. */
    public static Statement select(Variable target, Expr condition, Expr value, Expr otherwise) {
        return new Statement(target, condition, value, otherwise);
    }

    public static Statement throwIf(Expr condition, Expr trap) {
        return new Statement(null, condition, trap, null);
    }

    /** Makes a call that has no result, where the condition holds. */
    public static Statement evaluateIf(Expr condition, Expr call) {
        return new Statement(null, condition, call, null);
    }

    /** The same statement with other parts. */
    public Statement with(@Nullable Expr newCondition, Expr newValue, @Nullable Expr newOtherwise) {
        Statement changed = new Statement(target, newCondition, newValue, newOtherwise);
        changed.isOperand = isOperand;
        return changed;
    }

    public int effects() {
        return value.effects | (condition == null ? 0 : condition.effects);
    }

    public int size() {
        return value.size
                + (target == null ? 1 : 2)
                + (condition == null ? 0 : condition.size)
                + (otherwise == null ? 0 : otherwise.size + 5);
    }
}
