package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.CatchClause;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.Boxes;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.HeapBudget;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * {@code try_table}, the legacy {@code try}, and the instructions that throw. A handler is an ordinary block, which tests
 * the tag and jumps on, so a {@code throw} inside a {@code try} of the same function is only a jump.
 */
final class Exceptions {
    private static final String EXCEPTION = Type.getInternalName(WasmException.class);
    private static final String DESCRIPTOR = WasmException.class.descriptorString();
    private static final String TAG_DESCRIPTOR = Tag.class.descriptorString();
    private static final Member CREATE =
            Member.staticMethod(EXCEPTION, "create", "(" + TAG_DESCRIPTOR + Boxes.ARRAY + ")" + DESCRIPTOR);
    private static final Member TAG = Member.method(Opcodes.INVOKEVIRTUAL, EXCEPTION, "tag", "()" + TAG_DESCRIPTOR);
    private static final Member PAYLOAD =
            Member.method(Opcodes.INVOKEVIRTUAL, EXCEPTION, "payload", "()" + Boxes.ARRAY);

    private final Translation translation;
    private final InstructionReader reader;
    private final GraphBuilder code;
    private final OperandStack stack;
    private final Control control;

    /** The variables of legacy {@code catch} arms that have ended. */
    private final ArrayDeque<Variable> spareVariables = new ArrayDeque<>();

    Exceptions(Translation translation, Control control) {
        this.translation = translation;
        this.control = control;
        reader = translation.reader;
        code = translation.code;
        stack = translation.stack;
    }

    void translate(Opcode opcode) {
        switch (opcode) {
            case TRY, TRY_TABLE -> {
                Construct construct = control.open(opcode);
                construct.catches = opcode == Opcode.TRY ? List.of() : reader.catches();
                code.graph.budget.charge((long) HeapBudget.CATCH_CLAUSE * construct.catches.size());
                construct.innerHandler = new Block();
                construct.innerHandler.tryOffset = construct.start;
                code.setHandler(construct.innerHandler);
            }
            case CATCH, CATCH_ALL -> startCatch(opcode == Opcode.CATCH_ALL);
            case DELEGATE -> {
                Construct construct = control.close();
                if (enterHandler(construct)) {
                    raise(code.graph.caught().value, control.at(reader.index()).innerHandler);
                }
                control.resume(construct);
            }
            case THROW -> {
                List<ValType> types = payloadTypes(reader.index());
                Expr[] parts = stack.popPure(Kind.parts(types));
                Expr payload = stack.hold(Boxes.ARRAY, Boxes.newArray(types.size()));
                Boxes.fill(code, payload, types, parts);
                raise(translation.act(CREATE, tag(reader.index()), payload), code.handler());
            }
            case THROW_REF -> {
                Expr exception = stack.popAtom();
                translation.requireNonNull(exception, TrapKind.NULL_EXCEPTION);
                raise(Expr.cast(EXCEPTION, exception), code.handler());
            }
            default -> {
                stack.runEffects();
                raise(Objects.requireNonNull(control.at(reader.index()).exception).value, code.handler());
            }
        }
    }

    /** Ends any construct, with its handler if it has one. */
    void end() {
        Construct construct = control.close();
        if (construct.exception != null) {
            if (construct.alternative != null) {
                control.leaveArm(construct);
                control.startArm(construct, construct.alternative);
                raise(construct.exception.value, construct.outerHandler);
            }
            spareVariables.push(construct.exception);
        } else if ((construct.opcode == Opcode.TRY || construct.opcode == Opcode.TRY_TABLE)
                && enterHandler(construct)) {
            dispatch(construct);
        }
        control.resume(construct);
    }

    /** Ends the body of a {@code try}, and starts its handler if any exception can reach that. */
    private boolean enterHandler(Construct construct) {
        Block handler = Objects.requireNonNull(construct.innerHandler);
        if (code.isReachable()) {
            stack.runEffects();
        }
        code.setHandler(construct.outerHandler);
        construct.innerHandler = construct.outerHandler;
        if (handler.isUsed) {
            control.leaveArm(construct);
            control.startArm(construct, handler);
        }
        return handler.isUsed;
    }

    private void dispatch(Construct construct) {
        Expr exception = code.graph.caught().value;
        for (CatchClause clause : construct.catches) {
            Block next = clause.catchesAll() ? null : match(exception, clause.tag());
            if (clause.passesReference()) {
                stack.push(exception);
            }
            control.branchFromHandler(clause.label());
            if (next == null) {
                return;
            }
            control.startArm(construct, next);
        }
        raise(exception, construct.outerHandler);
    }

    private void startCatch(boolean catchesAll) {
        Construct construct = control.at(0);
        if (construct.exception == null) {
            construct.exception = spareVariables.isEmpty() ? code.graph.newVariable(DESCRIPTOR) : spareVariables.pop();
            // An arm that nothing reaches is translated all the same, and removed with the other unreachable blocks.
            Objects.requireNonNull(construct.innerHandler).isUsed = true;
            enterHandler(construct);
            code.assign(construct.exception, code.graph.caught().value);
        } else {
            control.leaveArm(construct);
            control.startArm(construct, Objects.requireNonNull(construct.alternative));
        }
        construct.alternative = catchesAll ? null : match(construct.exception.value, reader.index());
    }

    /** Continues, with the payload pushed, where the exception has a tag, and returns the block for where it has not. */
    private Block match(Expr exception, int tag) {
        Block mismatch = code.when(Expr.condition(Opcodes.IF_ACMPEQ, Expr.use(TAG, exception), tag(tag)));
        List<ValType> types = payloadTypes(tag);
        stack.push(types, Boxes.unboxAll(types, Expr.use(PAYLOAD, exception)));
        stack.settle();
        return mismatch;
    }

    private void raise(Expr exception, @Nullable Block handler) {
        if (handler == null) {
            code.end(Block.Exit.THROW, exception);
        } else {
            code.assign(code.graph.caught(), exception);
            handler.isUsed = true;
            code.jump(handler);
        }
    }

    private Expr tag(int index) {
        return translation.instanceClass.tag(translation.instance, index);
    }

    private List<ValType> payloadTypes(int tag) {
        return translation.module.tags().get(tag).type().asFunc().params();
    }
}
