package dev.porcini.wasm.internal.compiler.verify;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.MemoryRange;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Each access with no check lies within its memory's minimum size, or has a check on every path to it that reaches as far
 * past the same variable, with no assignment of that variable in between.
 */
final class BoundsRule {
    /** An address in a memory: a variable, or the low word of one. */
    private record Pointer(int memory, Variable variable, Kind kind) {
        static @Nullable Pointer of(MemoryRange range) {
            Expr address = range.address();
            Expr read = address.is(Opcodes.L2I) ? address.operands[0] : address;
            return read.form == Expr.Form.VARIABLE ? new Pointer(range.memory(), read.variable(), address.kind) : null;
        }
    }

    private final ValidModule module;
    private final int function;

    /** By block, how far past each pointer every path so far has checked. */
    private final Map<Block, Map<Pointer, Long>> atStart = new HashMap<>();

    private final BitSet unvisited = new BitSet();

    /** The addresses that the present statement has computed without a check, and not yet used. */
    private final List<MemoryRange> pending = new ArrayList<>();

    private Map<Pointer, Long> checked = new HashMap<>();

    BoundsRule(ValidModule module, int function) {
        this.module = module;
        this.function = function;
    }

    /** What is known at a block only shrinks, so an access that is not covered on one visit never will be. */
    void verify(Graph graph) {
        flowTo(graph.blocks.getFirst());
        while (!unvisited.isEmpty()) {
            for (int i = unvisited.nextSetBit(0); i >= 0; i = unvisited.nextSetBit(i + 1)) {
                unvisited.clear(i);
                visit(graph.blocks.get(i), graph);
            }
        }
    }

    private void visit(Block block, Graph graph) {
        checked = new HashMap<>(atStart.get(block));
        for (Statement statement : block.statements) {
            if (statement.condition == null) {
                evaluate(statement.value, block);
            } else {
                evaluate(statement.condition, block);
                evaluateSometimes(statement.value, block);
                evaluateSometimes(statement.otherwise, block);
            }
            if (statement.target != null) {
                checked.keySet().removeIf(pointer -> pointer.variable() == statement.target);
            }
        }
        evaluate(block.value, block);
        if (block == graph.takeover) {
            assumeAllChecked(graph);
        }
        for (Block target : block.targets) {
            flowTo(target);
        }
    }

    private void evaluateSometimes(@Nullable Expr expr, Block block) {
        if (expr != null && expr.effects != 0) {
            Map<Pointer, Long> before = new HashMap<>(checked);
            evaluate(expr, block);
            checked = before;
        }
    }

    private void evaluate(@Nullable Expr expr, Block block) {
        if (expr != null) {
            walk(expr, block);
            // An address that a variable takes is used by the next statements.
            requireCovered(0);
        }
    }

    /** An address is used by the first instruction above it that has an effect, after all of that one's operands. */
    private void walk(Expr expr, Block block) {
        int first = pending.size();
        for (int i = 0; i < expr.operands.length; i++) {
            walk(expr.operands[i], block);
            if (i == 0 && expr.form == Expr.Form.ACCESS) {
                note(expr.range(), expr.accessForm().isChecked());
            }
        }
        if (expr.form == Expr.Form.UNCHECKED || expr.form == Expr.Form.CHECKED) {
            note(expr.range(), expr.form == Expr.Form.CHECKED);
        } else if (expr.ownEffects != 0) {
            requireCovered(first);
            if ((expr.ownEffects & Expr.CALLS) != 0 && block.handler != null) {
                flowTo(block.handler);
            }
        }
    }

    private void note(MemoryRange range, boolean isChecked) {
        Pointer pointer = Pointer.of(range);
        if (!isChecked) {
            pending.add(range);
        } else if (pointer != null) {
            checked.merge(pointer, range.end(), Math::max);
        }
    }

    private void requireCovered(int first) {
        while (pending.size() > first) {
            MemoryRange range = pending.removeLast();
            Pointer pointer = Pointer.of(range);
            if (pointer == null ? !isBelowMinimum(range) : checked.getOrDefault(pointer, 0L) < range.end()) {
                throw GraphVerifier.fault(
                        function,
                        "no check covers an access of memory %d that ends %d bytes past its address"
                                .formatted(range.memory(), range.end()));
            }
        }
    }

    private boolean isBelowMinimum(MemoryRange range) {
        Expr address = range.address();
        MemoryType type = module.memories().get(range.memory());
        long start = address.kind == Kind.INT ? Integer.toUnsignedLong((int) address.constant) : address.constant;
        BigInteger minimum = unsigned(type.size().minimum()).shiftLeft(type.pageSizeLog2());
        return address.isConstant()
                && unsigned(start).add(unsigned(range.end())).compareTo(minimum) <= 0;
    }

    private static BigInteger unsigned(long value) {
        return new BigInteger(Long.toUnsignedString(value));
    }

    /** The version that began the call made the checks before its loop, and is verified by itself. */
    private void assumeAllChecked(Graph graph) {
        for (Variable variable : graph.variables) {
            checked.put(new Pointer(0, variable, Kind.INT), Long.MAX_VALUE);
            checked.put(new Pointer(0, variable, Kind.LONG), Long.MAX_VALUE);
        }
    }

    private void flowTo(Block target) {
        Map<Pointer, Long> known = atStart.get(target);
        Map<Pointer, Long> common = new HashMap<>(known == null ? checked : known);
        common.keySet().retainAll(checked.keySet());
        common.replaceAll((pointer, end) -> Math.min(end, checked.getOrDefault(pointer, 0L)));
        if (!common.equals(known)) {
            atStart.put(target, common);
            unvisited.set(target.index);
        }
    }
}
