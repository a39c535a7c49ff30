package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.abi.Boxes;
import dev.porcini.wasm.internal.compiler.abi.InstanceClass;
import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.loader.Version.Form;
import dev.porcini.wasm.internal.compiler.simd.Gate;
import dev.porcini.wasm.internal.compiler.simd.VectorTier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The code with which a function's versions keep their {@link Gate}, and with which a long call of the scalar one goes on
 * in registers: it boxes its locals at the start of a loop, and returns what a version that starts there returns.
 */
final class OnStackReplacement {
    /** Every loop that can hand over keeps every local alive. */
    private static final int MAX_LOCALS = 500;

    private final Translation translation;
    private final GraphBuilder code;
    private final LocalVariables locals;
    private final Version version;
    private final Expr gate;

    /** Where the scalar version leaves, or where the resumed one arrives. */
    private final Block crossing = new Block();

    private final Variable loopNumber;
    private final List<Integer> loopOffsets = new ArrayList<>();

    OnStackReplacement(Translation translation, LocalVariables locals, Version version, Expr gate) {
        this.translation = translation;
        this.locals = locals;
        this.version = version;
        this.gate = gate;
        code = translation.code;
        loopNumber = code.graph.newVariable("I");
    }

    void enterFunction() {
        if (version.form() == Form.REGISTERS) {
            code.evaluate(Gate.payment(gate));
        } else if (version.form() == Form.RESUMED) {
            locals.unboxLocals(Objects.requireNonNull(translation.handedLocals));
            code.graph.takeover = code.graph.blocks.getLast();
            code.jump(crossing);
            // An outer loop can lead back to any of the code before.
            code.start(new Block());
        }
    }

    /**
     * Starts a loop, before anything that each round must do once.
     *
     * @param hasOnlyLocals whether the locals are all of the call's state here
     */
    void startLoop(Block header, boolean hasOnlyLocals) {
        int offset = translation.reader.offset();
        if (offset == version.loop()) {
            code.start(crossing);
        }
        code.start(header);
        if (version.form() == Form.REGISTERS) {
            code.evaluate(Gate.payment(gate));
        } else if (version.form() == Form.BASELINE) {
            Expr isOverdue = Expr.use(VectorTier.IS_OVERDUE, Expr.ACTS, Expr.NO_OFFSET, gate);
            if (hasOnlyLocals && locals.localCount() <= MAX_LOCALS) {
                leaveIf(isOverdue, offset);
            } else {
                code.evaluate(isOverdue);
            }
        }
    }

    private void leaveIf(Expr condition, int offset) {
        Block leaving = new Block();
        Block staying = new Block();
        leaving.unlikely = true;
        code.branch(condition, leaving, staying);
        code.start(leaving);
        code.assign(loopNumber, Expr.of(loopOffsets.size()));
        code.jump(crossing);
        code.start(staying);
        loopOffsets.add(offset);
    }

    void finish() {
        if (loopOffsets.isEmpty()) {
            return;
        }
        crossing.unlikely = true;
        code.start(crossing);
        Expr boxed = locals.boxLocals();
        Block[] calls = new Block[loopOffsets.size()];
        for (int i = 0; i < calls.length; i++) {
            calls[i] = new Block();
        }
        Switches.end(code, loopNumber.value, calls.clone());
        String descriptor = translation.signature.descriptor(InstanceClass.DESCRIPTOR, Boxes.ARRAY);
        Expr[] operands = Signature.operands(List.of(translation.instance), translation.parameters, boxed);
        for (int i = 0; i < calls.length; i++) {
            String resumed =
                    translation.linkage.className(new Version(Form.RESUMED, version.function(), loopOffsets.get(i)));
            Member body = Member.staticMethod(resumed, CallPolicy.BODY, descriptor);
            code.start(calls[i]);
            code.exit(Expr.use(body, Expr.ACTS | Expr.CALLS, loopOffsets.get(i), operands));
        }
    }
}
