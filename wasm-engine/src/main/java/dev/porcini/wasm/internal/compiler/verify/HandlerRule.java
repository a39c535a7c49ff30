package dev.porcini.wasm.internal.compiler.verify;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Each call has the handler of the innermost {@code try} whose body it is in. A tail call has none. */
final class HandlerRule {
    private static final int NO_TRY = Expr.NO_OFFSET;

    private final ValidModule module;
    private final int function;

    /** The functions that have been read, since a graph can have the code of several. */
    private final Set<Integer> read = new HashSet<>();

    /** For the offset of each call that is no tail call, the offset of its {@code try}. */
    private final Map<Integer, Integer> tries = new HashMap<>();

    HandlerRule(ValidModule module, int function) {
        this.module = module;
        this.function = function;
    }

    private int tryAround(int offset) {
        int owner = module.functionAt(offset);
        if (read.add(owner)) {
            findTries(module.body(owner));
        }
        return tries.getOrDefault(offset, NO_TRY);
    }

    private void findTries(ValidModule.Body body) {
        InstructionReader reader = new InstructionReader(module.bytes(), body.start(), Features.ALL);
        reader.skipLocals();
        // For each open construct, the try that is in force inside it.
        ArrayDeque<Integer> open = new ArrayDeque<>();
        open.push(NO_TRY);
        while (!open.isEmpty()) {
            switch (reader.next()) {
                case BLOCK, LOOP, IF -> open.push(open.element());
                case TRY, TRY_TABLE -> open.push(reader.offset());
                case CATCH, CATCH_ALL -> {
                    open.pop();
                    open.push(open.element());
                }
                case END, DELEGATE -> open.pop();
                case CALL, CALL_INDIRECT, CALL_REF -> tries.put(reader.offset(), open.element());
                default -> {}
            }
        }
    }

    void verify(Graph graph) {
        for (Block block : graph.blocks) {
            int actual = block.handler == null ? NO_TRY : block.handler.tryOffset;
            for (Statement statement : block.statements) {
                verify(statement.condition, actual);
                verify(statement.value, actual);
                verify(statement.otherwise, actual);
            }
            verify(block.value, actual);
        }
    }

    private void verify(@Nullable Expr expr, int actual) {
        if (expr == null || (expr.effects & Expr.CALLS) == 0) {
            return;
        }
        int expected = tryAround(expr.offset);
        if ((expr.ownEffects & Expr.CALLS) != 0 && actual != expected) {
            throw GraphVerifier.fault(
                    function,
                    "the call at 0x%x has %s, and should have %s"
                            .formatted(expr.offset, describe(actual), describe(expected)));
        }
        for (Expr operand : expr.operands) {
            verify(operand, actual);
        }
    }

    private static String describe(int tryOffset) {
        return tryOffset == NO_TRY ? "no handler" : "the handler of the try at 0x%x".formatted(tryOffset);
    }
}
