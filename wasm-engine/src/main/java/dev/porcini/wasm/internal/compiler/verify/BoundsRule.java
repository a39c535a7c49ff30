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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Each access with no check lies within its memory's minimum size, or within bytes that every path to it has checked. This
 * follows every edge of the graph until nothing changes, which the compiler itself has no time for.
 */
final class BoundsRule {
    /** More than any 32-bit access can need. */
    private static final long EVERYTHING = 1L << 40;

    /** What holds of 32-bit addresses, and how far past each variable a 64-bit first memory has been checked. */
    private record State(PointerFacts narrow, Map<Variable, Long> wide) {
        State copy() {
            return new State(narrow.copy(), new HashMap<>(wide));
        }
    }

    private final ValidModule module;
    private final int function;
    private final Graph graph;
    private final LastReads lastReads;

    /** By block, what holds on every path so far. */
    private final Map<Block, State> atStart = new HashMap<>();

    /** The blocks that control has several ways to, or jumps back to. Only these keep their state, which can be large. */
    private final BitSet joins = new BitSet();

    private final BitSet unvisited = new BitSet();

    /** The addresses that the present statement has computed without a check, and not yet used. */
    private final List<MemoryRange> pending = new ArrayList<>();

    private State state = new State(new PointerFacts(), new HashMap<>());

    BoundsRule(ValidModule module, int function, Graph graph) {
        this.graph = graph;
        lastReads = new LastReads(graph);
        this.module = module;
        this.function = function;
    }

    /** What is known at a block only shrinks, so an access that is not covered on one visit never will be. */
    void verify() {
        BitSet entered = new BitSet();
        for (Block block : graph.blocks) {
            for (Block target : block.targets) {
                (entered.get(target.index) || target.index <= block.index ? joins : entered).set(target.index);
            }
            if (block.handler != null) {
                joins.set(block.handler.index);
            }
        }
        flow(graph.blocks.getFirst(), graph.blocks.getFirst());
        while (!unvisited.isEmpty()) {
            for (int i = unvisited.nextSetBit(0); i >= 0; i = unvisited.nextSetBit(i + 1)) {
                unvisited.clear(i);
                visit(graph.blocks.get(i));
            }
        }
    }

    private void visit(Block block) {
        state = joins.get(block.index)
                ? Objects.requireNonNull(atStart.get(block)).copy()
                : Objects.requireNonNull(atStart.remove(block));
        for (Statement statement : block.statements) {
            if (statement.condition == null) {
                evaluate(statement.value, block);
            } else {
                evaluate(statement.condition, block);
                evaluateSometimes(statement.value, block);
                evaluateSometimes(statement.otherwise, block);
            }
            if (statement.target != null) {
                state.narrow.assign(statement.target, statement.value, statement.otherwise);
                state.wide.remove(statement.target);
            }
        }
        evaluate(block.value, block);
        if (block == graph.takeover) {
            assumeAllChecked();
        }
        for (Block target : block.targets) {
            flow(block, target);
        }
    }

    private void evaluateSometimes(@Nullable Expr expr, Block block) {
        if (expr != null && expr.effects != 0) {
            State before = state.copy();
            evaluate(expr, block);
            state = before;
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
                flow(block, block.handler);
            }
        }
    }

    private void note(MemoryRange range, boolean isChecked) {
        Expr address = range.address();
        if (!isChecked) {
            pending.add(range);
        } else if (range.memory() == 0 && address.kind == Kind.INT) {
            state.narrow.noteChecked(address, range.end());
        } else if (range.memory() == 0 && address.form == Expr.Form.VARIABLE) {
            state.wide.merge(address.variable(), range.end(), Math::max);
        }
    }

    private void requireCovered(int first) {
        while (pending.size() > first) {
            MemoryRange range = pending.removeLast();
            if (!isCovered(range)) {
                throw GraphVerifier.fault(
                        function,
                        "no check covers an access of memory %d that ends %d bytes past its address"
                                .formatted(range.memory(), range.end()));
            }
        }
    }

    private boolean isCovered(MemoryRange range) {
        Expr address = range.address();
        MemoryType type = module.memories().get(range.memory());
        BigInteger minimum = unsigned(type.size().minimum()).shiftLeft(type.pageSizeLog2());
        if (address.isConstant()) {
            long start = address.kind == Kind.INT ? Integer.toUnsignedLong((int) address.constant) : address.constant;
            return unsigned(start).add(unsigned(range.end())).compareTo(minimum) <= 0;
        } else if (range.memory() != 0) {
            return false;
        } else if (address.kind == Kind.INT) {
            return state.narrow.cover(address, range.end(), minimum.longValueExact());
        }
        return address.form == Expr.Form.VARIABLE && state.wide.getOrDefault(address.variable(), 0L) >= range.end();
    }

    private static BigInteger unsigned(long value) {
        return new BigInteger(Long.toUnsignedString(value));
    }

    /** The version that began the call made the checks before its loop, and is verified by itself. */
    private void assumeAllChecked() {
        for (Variable variable : graph.variables) {
            state.narrow.noteChecked(variable.value, EVERYTHING);
            state.wide.put(variable, Long.MAX_VALUE);
        }
    }

    private void flow(Block source, Block target) {
        State known = atStart.get(target);
        if (known == null) {
            State first = state.copy();
            first.narrow.forget(variable -> lastReads.isNeverReadFrom(target, variable));
            atStart.put(target, first);
            unvisited.set(target.index);
            return;
        }
        Map<Variable, Long> before = Map.copyOf(known.wide);
        known.wide.keySet().retainAll(state.wide.keySet());
        known.wide.replaceAll((pointer, end) -> Math.min(end, state.wide.getOrDefault(pointer, 0L)));
        if (known.narrow.meet(state.narrow, target.index <= source.index) || !known.wide.equals(before)) {
            unvisited.set(target.index);
        }
    }
}
