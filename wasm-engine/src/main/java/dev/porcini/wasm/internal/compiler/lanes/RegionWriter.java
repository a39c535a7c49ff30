package dev.porcini.wasm.internal.compiler.lanes;

import static dev.porcini.wasm.internal.syntax.Opcode.I32_AND;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_WRAP_I64;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_EXTEND_I32_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_EXTEND_I32_U;

import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.abi.RawAccess.Unit;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.lanes.Scalar.Form;
import dev.porcini.wasm.internal.compiler.lowering.Numerics;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Writes a region anew from its scalars. One that nothing uses is dropped, one that is used once is written inside its user's
 * tree, and any other gets a temporary, which lasts until its last use.
 */
final class RegionWriter {
    /** Keeps every statement far smaller than a method, and the recursion over trees shallow. */
    private static final int MAX_TREE_SIZE = 100;

    private static final int INSTRUCTION_SIZE = 3;
    private static final int LOAD_SIZE = 12;

    private final Graph graph;
    private final LaneVariables variables;
    private final RawAccess access;
    private final int blockSize;
    private final Block.Exit exit;
    private final Block[] targets;

    /** The scalars that are still in the variables that they came into the region in. */
    private final Map<Variable, Scalar> held = new HashMap<>();

    /** The temporaries whose last use is in the statement that is being written. */
    private final List<Variable> spent = new ArrayList<>();

    private final ArrayDeque<Scalar> waiting = new ArrayDeque<>();
    private Block block;

    /** How many of a step's operands have been put into its trees. */
    private int filled;

    RegionWriter(Graph graph, FlowRegion region, LaneVariables variables, RawAccess access, int blockSize) {
        this.graph = graph;
        this.variables = variables;
        this.access = access;
        this.blockSize = blockSize;
        exit = region.blocks.getLast().exit;
        targets = region.blocks.getLast().targets;
        block = graph.place(region.blocks.getFirst());
        block.clear();
    }

    void write(List<Scalar> scalars) {
        for (int i = scalars.size() - 1; i >= 0; i--) {
            countUses(scalars.get(i));
        }
        int start = 0;
        for (Scalar scalar : scalars) {
            if (!scalar.isStep()) {
                continue;
            } else if (scalar.loads != null) {
                prepareOperands(scalar);
                // What waited any longer would keep all that it is made from alive, through every later store.
                for (; start < scalar.index; start++) {
                    if (scalars.get(start).lastUser > scalar.index) {
                        prepare(scalars.get(start));
                    }
                }
            }
            prepare(scalar);
        }
    }

    private void prepareOperands(Scalar scalar) {
        for (Scalar operand : scalar.operands) {
            prepare(operand);
        }
    }

    /** Writes a scalar after what it needs. One lane is so finished before the next begins, and few values are alive at once. */
    private void prepare(Scalar goal) {
        if (goal.uses > 0 || mustRun(goal)) {
            waiting.push(goal);
        }
        while (!waiting.isEmpty()) {
            Scalar scalar = waiting.element();
            int depth = waiting.size();
            for (int i = scalar.operands.length - 1; i >= 0 && !scalar.isPrepared; i--) {
                if (!scalar.operands[i].isPrepared) {
                    waiting.push(scalar.operands[i]);
                }
            }
            if (waiting.size() == depth && !waiting.pop().isPrepared) {
                scalar.isPrepared = true;
                write(scalar);
            }
        }
    }

    private void countUses(Scalar scalar) {
        if (scalar.uses == 0 && !mustRun(scalar)) {
            return;
        } else if (scalar.form == Form.HELD) {
            held.put((Variable) scalar.subject(), scalar);
        }
        boolean isArithmetic = scalar.form == Form.INSTRUCTION || scalar.form == Form.CALL;
        boolean converts = scalar.is(I32_WRAP_I64) || scalar.is(I64_EXTEND_I32_S) || scalar.is(I64_EXTEND_I32_U);
        for (int i = 0; i < scalar.operands.length; i++) {
            Scalar operand = scalar.operands[i];
            operand.uses++;
            operand.lastUser = Math.max(operand.lastUser, scalar.index);
            operand.isKept |= !isArithmetic || (converts && scalar.isKept);
            operand.needsAtom |= switch (scalar.form) {
                case INPUT, STATEMENT, EXIT -> true;
                case SELECT -> i >= 2;
                default -> false;
            };
        }
    }

    private static boolean mustRun(Scalar scalar) {
        return scalar.kind == Kind.VOID || (scalar.form == Form.INPUT && ((Expr) scalar.subject()).effects != 0);
    }

    private void write(Scalar scalar) {
        if (scalar.variable != null || scalar.isConstant() || (scalar.uses == 0 && !mustRun(scalar))) {
            return;
        }
        switch (scalar.form) {
            case INSTRUCTION, CALL, LOAD -> {
                scalar.size = scalar.form == Form.LOAD ? LOAD_SIZE : INSTRUCTION_SIZE;
                for (Scalar operand : scalar.operands) {
                    scalar.size += operand.variable == null ? operand.size : 0;
                }
                if (scalar.uses > 1 || scalar.needsAtom || scalar.size > MAX_TREE_SIZE) {
                    keep(scalar, compute(scalar));
                }
            }
            case SELECT -> select(scalar);
            case INPUT -> input(scalar);
            case STORE -> store(scalar);
            case ASSIGN -> assign((Variable) scalar.subject(), scalar.operands[0]);
            case STATEMENT -> statement(scalar);
            case EXIT -> {
                filled = 0;
                block.end(exit, scalar.subject == null ? null : fill((Expr) scalar.subject, scalar), targets);
            }
            default -> throw new IllegalStateException("no code for " + scalar.form);
        }
        for (Variable temporary : spent) {
            variables.release(temporary);
        }
        spent.clear();
    }

    private void select(Scalar scalar) {
        Scalar[] operands = scalar.operands;
        Expr condition = Numerics.binary((Opcode) scalar.subject(), use(operands[0]), use(operands[1]), Expr.NO_OFFSET);
        Expr whenTrue = use(operands[2]);
        Expr whenFalse = use(operands[3]);
        scalar.variable = variables.temporary(scalar.kind);
        add(Statement.select(scalar.variable, condition, whenTrue, whenFalse));
    }

    private void input(Scalar scalar) {
        filled = 0;
        Expr tree = fill((Expr) scalar.subject(), scalar);
        finishLoads(scalar);
        if (scalar.uses == 0) {
            add(Statement.evaluate(tree));
        } else {
            scalar.isKept = true;
            keep(scalar, tree);
        }
    }

    private void store(Scalar scalar) {
        Expr address = Exprs.plus(use(scalar.operands[0]), scalar.constant);
        Expr value = use(scalar.operands[1]);
        finishLoads(scalar);
        Unit unit = (Unit) scalar.subject();
        if (unit == Unit.BYTE || unit == Unit.SHORT) {
            value = Expr.op(unit == Unit.BYTE ? Opcodes.I2B : Opcodes.I2S, Kind.INT, value);
        }
        add(Statement.evaluate(access.put(unit, address, value)));
    }

    private void assign(Variable target, Scalar scalar) {
        Expr value = use(scalar);
        if (value == target.value) {
            return;
        }
        Scalar overwritten = held.remove(target);
        if (overwritten != null && overwritten.uses > 0) {
            keep(overwritten, target.value);
        }
        add(Statement.assign(target, value));
    }

    private void statement(Scalar scalar) {
        Statement statement = (Statement) scalar.subject();
        filled = 0;
        Expr condition = statement.condition == null ? null : fill(statement.condition, scalar);
        Expr value = fill(statement.value, scalar);
        Expr otherwise = statement.otherwise == null ? null : fill(statement.otherwise, scalar);
        finishLoads(scalar);
        add(statement.with(condition, value, otherwise));
    }

    /** Before a step that may write to memory, loads what is still needed of the vectors that were loaded before it. */
    private void finishLoads(Scalar step) {
        if (step.loads != null) {
            for (Scalar load : step.loads) {
                if (load.uses > 0 && load.variable == null) {
                    keep(load, compute(load));
                }
            }
        }
    }

    /** Puts a step's operands into one of its trees, where that takes scalars from vectors. */
    private Expr fill(Expr tree, Scalar step) {
        if (tree.form == Expr.Form.VECTOR) {
            return use(step.operands[filled++]);
        }
        Expr result = tree;
        for (int i = 0; i < tree.operands.length && filled < step.operands.length; i++) {
            result = result.withOperand(i, fill(tree.operands[i], step));
        }
        return result;
    }

    private void keep(Scalar scalar, Expr value) {
        scalar.variable = variables.temporary(scalar.kind);
        Statement statement = Statement.assign(scalar.variable, value);
        statement.isOperand = !scalar.isKept;
        add(statement);
    }

    private Expr use(Scalar scalar) {
        scalar.uses--;
        Variable variable = scalar.variable;
        if (variable == null) {
            return scalar.isConstant() ? Expr.constant(scalar.kind, scalar.constant) : compute(scalar);
        }
        if (scalar.uses == 0 && variable != scalar.subject) {
            spent.add(variable);
        }
        return variable.value;
    }

    private Expr compute(Scalar scalar) {
        Expr[] operands = new Expr[scalar.operands.length];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = use(scalar.operands[i]);
        }
        if (scalar.form == Form.LOAD) {
            return access.get((Unit) scalar.subject(), Exprs.plus(operands[0], scalar.constant));
        } else if (scalar.form == Form.CALL) {
            return Expr.use((Member) scalar.subject(), operands);
        } else if (scalar.is(I32_AND) && scalar.operands[1].isConstant(Character.MAX_VALUE)) {
            return Expr.op(Opcodes.I2C, Kind.INT, operands[0]);
        }
        Opcode opcode = (Opcode) scalar.subject();
        return operands.length == 1
                ? Numerics.unary(opcode, operands[0], Expr.NO_OFFSET)
                : Numerics.binary(opcode, operands[0], operands[1], Expr.NO_OFFSET);
    }

    private void add(Statement statement) {
        if (block.size >= blockSize) {
            Block next = graph.place(new Block());
            next.handler = block.handler;
            block.end(Block.Exit.JUMP, null, next);
            block = next;
        }
        block.add(statement);
    }
}
