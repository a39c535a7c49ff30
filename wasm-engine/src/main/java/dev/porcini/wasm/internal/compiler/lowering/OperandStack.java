package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Wasm's operand stack at compile time. An operand is an expression that has not run yet, so that a run of instructions
 * becomes one tree. A vector is two operands, low then high. Where vectors stay whole it is a {@link Kind#VECTOR} and
 * then {@link Expr#NOTHING}, and is split into halves when it is popped by a method without "whole" in its name.
 *
 * <p>An operand is <em>settled</em> once it is a constant or sits in the variable for its position. It is settled early
 * when a statement would change what it reads or overtake its effects, and whenever control flow needs all paths to agree.
 * An operand reads no variable of a lower position, so settling from the bottom up never destroys another's input.
 */
final class OperandStack {
    /** Bounds the search for what a statement disturbs. */
    private static final int MAX_PENDING = 16;

    /** These two keep every statement far smaller than a method, and the recursion over trees shallow. */
    private static final int MAX_TREE_SIZE = 160;

    private static final int MAX_OPERANDS_SIZE = 400;

    private static final int MAX_TEMPORARIES = 24;

    private final GraphBuilder code;
    private final VectorForm vectorForm;
    private final boolean keepsVectorsWhole;
    private final Map<Kind, List<@Nullable Variable>> positions = new EnumMap<>(Kind.class);
    private final BitSet positionVariables = new BitSet();
    private final Map<String, ArrayDeque<Variable>> spareTemporaries = new HashMap<>();
    private final List<Variable> temporaries = new ArrayList<>();
    private final BitSet highHalves = new BitSet();
    private Expr[] operands = new Expr[32];
    private int height;

    /** All operands below this are settled. */
    private int settled;

    OperandStack(GraphBuilder code, VectorForm vectorForm) {
        this.vectorForm = vectorForm;
        keepsVectorsWhole = vectorForm != VectorForm.HALVES;
        this.code = code;
    }

    int height() {
        return height;
    }

    Expr peek(int depth) {
        return operands[height - 1 - depth];
    }

    /** The number of operands that make up the top value. */
    int topParts() {
        return highHalves.get(height - 1) ? 2 : 1;
    }

    void push(Expr operand) {
        if (height == operands.length) {
            operands = Arrays.copyOf(operands, 2 * height);
        }
        highHalves.clear(height);
        operands[height++] = operand;
        if (operand.size > MAX_TREE_SIZE) {
            store(height - 1);
        }
        if (height - settled > MAX_PENDING) {
            settleBelow(settled + 1);
        }
    }

    /** Pushes a vector as the two parts that a pop gives, or as two halves. */
    void pushVector(Expr low, Expr high) {
        boolean joins = keepsVectorsWhole && low.kind == Kind.LONG;
        push(joins ? vectorForm.join(low, high) : low);
        push(joins ? Expr.NOTHING : high);
        highHalves.set(height - 1);
    }

    void pushWhole(Expr vector) {
        pushVector(vector, Expr.NOTHING);
    }

    /** Pushes the parts of values of some types. */
    void push(List<ValType> types, Expr[] parts) {
        int next = 0;
        for (int i = 0; i < types.size(); i++) {
            if (types.get(i) == NumType.V128) {
                pushVector(parts[next], parts[next + 1]);
                next += 2;
            } else {
                push(parts[next++]);
            }
        }
    }

    /** Pops an operand that may be a condition. */
    Expr popTest() {
        settled = Math.min(settled, --height);
        return operands[height];
    }

    Expr pop() {
        if (peek(0).form == Expr.Form.CONDITION) {
            store(height - 1);
        } else if (peek(0) == Expr.NOTHING) {
            splitVectors(2);
        }
        return popTest();
    }

    /** Pops operands for one tree that runs each of them once, in order. */
    Expr[] pop(int count) {
        splitVectors(count);
        return popWhole(count);
    }

    Expr[] popWhole(int count) {
        int size = 0;
        for (int i = Math.max(settled, height - count); i < height; i++) {
            if (operands[i].form == Expr.Form.CONDITION) {
                store(i);
            }
            size += operands[i].size;
        }
        if (size > MAX_OPERANDS_SIZE) {
            makeAtoms(count);
        }
        Expr[] popped = top(count);
        truncate(height - count);
        return popped;
    }

    /** Pops some places of the stack, as one expression for each value. */
    Expr[] popValues(int parts) {
        List<Expr> values = new ArrayList<>();
        for (Expr part : popWhole(parts)) {
            if (part.kind != Kind.VOID) {
                values.add(part);
            }
        }
        return values.toArray(new Expr[0]);
    }

    /** Pops operands that can run in any order, or not at all. */
    Expr[] popPure(int count) {
        runEffects();
        return pop(count);
    }

    /** Pops operands that can be used any number of times. */
    Expr[] popAtoms(int count) {
        splitVectors(count);
        makeAtoms(count);
        return pop(count);
    }

    Expr popAtom() {
        return popAtoms(1)[0];
    }

    /** Turns the top operands into constants or variables, and returns them with vectors left whole. */
    Expr[] makeAtoms(int count) {
        for (int i = Math.max(settled, height - count); i < height; i++) {
            if (!operands[i].isAtom()) {
                store(i);
            }
        }
        return top(count);
    }

    Expr[] top(int count) {
        return Arrays.copyOfRange(operands, height - count, height);
    }

    void truncate(int newHeight) {
        height = newHeight;
        settled = Math.min(settled, height);
    }

    /** Leaves values of some types above {@code base}, each in the variable for its position, as a label has them. */
    void reset(int base, List<ValType> types) {
        truncate(base);
        Expr[] parts = new Expr[Kind.parts(types)];
        int next = 0;
        for (int i = 0; i < types.size(); i++) {
            for (int part = Kind.parts(types.get(i)); part > 0; part--, next++) {
                parts[next] = keepsVectorsWhole && types.get(i) == NumType.V128
                        ? part == 2 ? variableAt(base + next, Kind.VECTOR).value : Expr.NOTHING
                        : variableAt(base + next, Kind.of(types.get(i))).value;
            }
        }
        push(types, parts);
        settled = height;
    }

    /** Moves values that came from the top of the stack down to where a label has them. */
    void moveTo(int base, Expr[] values) {
        for (int i = 0; i < values.length; i++) {
            Variable target = values[i] == Expr.NOTHING ? null : variableAt(base + i, values[i].kind);
            if (target != null && values[i] != target.value) {
                code.assign(target, values[i]);
            }
        }
    }

    void settle() {
        settleBelow(height);
    }

    /** Runs every operand that has effects. */
    void runEffects() {
        clearWay(height, 0, true);
    }

    /** Appends a statement, after the operands that must come before it. */
    void emit(Statement statement) {
        clearWay(height, statement.target == null ? 0 : statement.target.bit(), statement.effects() != 0);
        code.add(statement);
    }

    void evaluate(Expr value) {
        emit(Statement.evaluate(value));
    }

    /** Runs a value now, into a temporary that lasts while the instruction or an operand needs it. */
    Expr hold(String descriptor, Expr value) {
        Variable temporary = temporary(descriptor);
        emit(Statement.assign(temporary, value));
        return temporary.value;
    }

    Expr hold(Expr value) {
        return hold(value.kind.descriptor(), value);
    }

    /** Makes a popped value usable by operands at any position. */
    Expr share(Expr value) {
        boolean fixed = value.isConstant() || (value.isAtom() && !positionVariables.get(value.variable().id));
        return fixed ? value : hold(value);
    }

    Variable temporary(String descriptor) {
        ArrayDeque<Variable> spare = spareTemporaries.get(descriptor);
        Variable temporary = spare == null || spare.isEmpty() ? code.graph.newVariable(descriptor) : spare.pop();
        temporaries.add(temporary);
        return temporary;
    }

    /** Called between instructions, to reuse the temporaries once no operand can read them. */
    void releaseTemporaries() {
        if (temporaries.isEmpty()) {
            return;
        }
        long held = 0;
        for (Variable temporary : temporaries) {
            held |= temporary.bit();
        }
        if (temporaries.size() > MAX_TEMPORARIES) {
            settle();
        }
        for (int i = settled; i < height; i++) {
            if ((operands[i].reads & held) != 0) {
                return;
            }
        }
        for (Variable temporary : temporaries) {
            ArrayDeque<Variable> spare = spareTemporaries.get(temporary.descriptor);
            if (spare == null) {
                spare = new ArrayDeque<>();
                spareTemporaries.put(temporary.descriptor, spare);
            }
            spare.push(temporary);
        }
        temporaries.clear();
    }

    /** Replaces each whole vector among some atoms by its halves. */
    Expr[] halvesOf(Expr[] parts) {
        Expr[] halves = parts.clone();
        for (int i = 0; i < parts.length; i++) {
            if (parts[i].kind == Kind.VECTOR) {
                halves[i] = vectorForm.half(parts[i], 0);
                halves[i + 1] = vectorForm.half(parts[i], 1);
            }
        }
        return halves;
    }

    private void splitVectors(int count) {
        for (int i = height - count; keepsVectorsWhole && i < height; i++) {
            if (operands[i].kind == Kind.VECTOR) {
                if (!operands[i].isAtom()) {
                    store(i);
                }
                System.arraycopy(halvesOf(new Expr[] {operands[i], Expr.NOTHING}), 0, operands, i, 2);
                settled = Math.min(settled, i);
            }
        }
    }

    private void settleBelow(int limit) {
        for (; settled < limit; settled++) {
            if (!operands[settled].isConstant()) {
                assignPosition(settled);
            }
        }
    }

    /** Runs one operand into the variable for its position. */
    private void store(int position) {
        Expr operand = operands[position];
        clearWay(position, variableAt(position, operand.kind).bit(), operand.effects != 0);
        assignPosition(position);
    }

    /** Runs the operands below {@code limit} that read one of {@code written}, or whose effects must come first. */
    private void clearWay(int limit, long written, boolean hasEffects) {
        // A call can throw to a handler that sees the locals, so no assignment may overtake one.
        int blocking = hasEffects ? -1 : Expr.CALLS;
        int last = limit - 1;
        while (last >= settled && (operands[last].reads & written) == 0 && (operands[last].effects & blocking) == 0) {
            last--;
        }
        for (int i = settled; i <= last; i++) {
            Expr operand = operands[i];
            boolean unaffected = operand.isConstant()
                    || (operand.isAtom()
                            && (operand.reads & written) == 0
                            && !positionVariables.get(operand.variable().id));
            if (!unaffected) {
                assignPosition(i);
            }
        }
    }

    private void assignPosition(int position) {
        Variable variable = variableAt(position, operands[position].kind);
        if (operands[position] != variable.value) {
            code.assign(variable, operands[position]);
            operands[position] = variable.value;
        }
    }

    private Variable variableAt(int position, Kind kind) {
        List<@Nullable Variable> variables = positions.get(kind);
        if (variables == null) {
            variables = new ArrayList<>();
            positions.put(kind, variables);
        }
        while (variables.size() <= position) {
            variables.add(null);
        }
        Variable variable = variables.get(position);
        if (variable == null) {
            variable = code.graph.newVariable(kind.descriptor());
            variables.set(position, variable);
            positionVariables.set(variable.id);
        }
        return variable;
    }
}
