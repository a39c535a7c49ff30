package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.validation.ValidModule;
import org.jspecify.annotations.Nullable;

/**
 * Translates a small function that has no call, loop or exception in the place of a call to it. That spares it a class, and
 * lets its accesses and its caller's share their checks. Its blocks know the call, so a stack trace still has its frame.
 */
final class LeafInliner {
    /** In bytes of Wasm. HotSpot inlines larger leaves where they are hot, and elsewhere their copies only cost. */
    private static final int MAX_SIZE = 32;

    private static final int MAX_LOCALS = 4;

    /** A function grows by this many bytes and half its own size at most. */
    private static final int FREE_GROWTH = 4 * MAX_SIZE;

    private final Translation host;
    private final GraphBuilder code;
    private final VariablePool variables;
    private @Nullable OperandStack stack;
    private int room;

    LeafInliner(Translation host, boolean isAllowed) {
        this.host = host;
        code = host.code;
        variables = new VariablePool(code.graph);
        ValidModule.Body body = host.module.body(host.function);
        room = isAllowed ? FREE_GROWTH + (body.end() - body.start()) / 2 : 0;
    }

    boolean takes(int callee) {
        ValidModule.Body body = host.module.body(callee);
        if (body.end() - body.start() > Math.min(MAX_SIZE, room) || !host.canTakeIn(callee, MAX_LOCALS)) {
            return false;
        }
        InstructionReader reader = new InstructionReader(host.module.bytes(), body.start(), Features.ALL);
        reader.skipLocals();
        while (reader.position() < body.end()) {
            switch (reader.next()) {
                case CALL, CALL_INDIRECT, CALL_REF, RETURN_CALL, RETURN_CALL_INDIRECT, RETURN_CALL_REF -> {
                    return false;
                }
                case LOOP, TRY, TRY_TABLE, THROW, THROW_REF -> {
                    return false;
                }
                default -> {}
            }
        }
        return host.signatureOf(callee).packedResults() == null;
    }

    /** Replaces the arguments on the caller's stack with the result, unless the leaf never returns. */
    void inline(Translation caller, int callee, Calls.Callees callees) {
        ValidModule.Body body = host.module.body(callee);
        room -= body.end() - body.start();
        if (stack == null) {
            stack = new OperandStack(code, VectorForm.HALVES);
        }
        Translation leaf = new Translation(host, callee, Translation.Role.LEAF, stack, variables);
        leaf.takeArguments(caller.stack);
        code.setCallSite(caller.reader.offset());
        FunctionTranslator.translateLeaf(leaf, callees);
        Variable result = null;
        if (code.isReachable() && stack.height() > 0) {
            result = caller.stack.temporary(leaf.signature.resultKind().descriptor());
            code.assign(result, stack.popTest());
        }
        code.setCallSite(Expr.NO_OFFSET);
        if (result != null) {
            caller.stack.push(result.value);
        }
        stack.truncate(0);
        variables.releaseAll();
    }
}
