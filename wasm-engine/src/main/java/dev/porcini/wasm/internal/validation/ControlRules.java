package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.validation.TypeCodes.I32;
import static dev.porcini.wasm.internal.validation.TypeCodes.show;

import dev.porcini.wasm.internal.binary.BlockGrammar;
import dev.porcini.wasm.internal.binary.CatchClause;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ModuleTypes.Shape;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** The typing rules of blocks, branches, calls and exceptions. */
final class ControlRules {
    private final ModuleContext context;
    private final ModuleTypes types;
    private final InstructionReader in;
    private final TypeStack operands;
    private final ControlStack blocks;

    ControlRules(ModuleContext context, InstructionReader in, TypeStack operands, ControlStack blocks) {
        this.context = context;
        this.types = context.types;
        this.in = in;
        this.operands = operands;
        this.blocks = blocks;
    }

    void open(Opcode opener) {
        int blockType = blockType();
        if (opener == Opcode.IF) {
            operands.pop(I32);
        } else if (opener == Opcode.TRY_TABLE) {
            for (CatchClause clause : in.catches()) {
                checkCatch(clause);
            }
        }
        int[] params = blocks.params(blockType);
        operands.pop(params);
        blocks.enter(opener, blockType);
        operands.push(params);
    }

    private int blockType() {
        if (in.hasTypeIndex()) {
            types.function(in.index());
            return in.index();
        }
        ValType result = in.resultType();
        return result == null ? ControlStack.EMPTY : ControlStack.resultType(types.code(result));
    }

    private void checkCatch(CatchClause clause) {
        int[] payload =
                clause.catchesAll() ? TypeCodes.NONE : context.tag(clause.tag()).inputs();
        if (clause.passesReference()) {
            payload = Arrays.copyOf(payload, payload.length + 1);
            payload[payload.length - 1] = TypeCodes.reference(false, TypeCodes.heap(AbstractHeapType.EXN));
        }
        int[] label = blocks.labelTypes(clause.label());
        if (!types.match(payload, label)) {
            throw Invalid.because(
                    "type mismatch: catch handler requires ", show(label), " but label has ", show(payload));
        }
    }

    /** Starts the next part of a block, at {@code else}, {@code catch} or {@code catch_all}. */
    void continueWith(Opcode part) {
        BlockGrammar.checkSequence(blocks.opener(0), part, in.offset());
        int blockType = closePart();
        blocks.enter(part, blockType);
        if (part == Opcode.ELSE) {
            operands.push(blocks.params(blockType));
        } else if (part == Opcode.CATCH) {
            operands.push(context.tag(in.index()).inputs());
        }
    }

    void end() {
        if (blocks.opener(0) == Opcode.IF) {
            continueWith(Opcode.ELSE);
        }
        operands.push(blocks.results(closePart()));
    }

    void delegate() {
        BlockGrammar.checkSequence(blocks.opener(0), Opcode.DELEGATE, in.offset());
        end();
        Invalid.index("label", in.index(), blocks.depth());
    }

    private int closePart() {
        int blockType = blocks.blockType(0);
        operands.popExactly(blocks.results(blockType));
        blocks.leave();
        return blockType;
    }

    /** Takes the operands of an instruction that does not go on to the next. */
    void exit(int[] carried) {
        operands.pop(carried);
        operands.markUnreachable();
    }

    void rethrow() {
        Opcode part = blocks.opener(in.index());
        Invalid.require(part == Opcode.CATCH || part == Opcode.CATCH_ALL, "invalid rethrow label");
        operands.markUnreachable();
    }

    void branchIf() {
        int[] label = blocks.labelTypes(in.index());
        operands.pop(I32);
        passOn(label, label.length);
    }

    /** Checks the operands that a branch carries, which stay, with the label's types, if it is not taken. */
    private void passOn(int[] label, int count) {
        operands.popFirst(label, count);
        operands.push(label, count);
    }

    void branchTable() {
        int[] fallback = blocks.labelTypes(in.index());
        operands.pop(I32);
        // Long lists of types are checked once each, however many of the labels share them.
        Set<int[]> checked = fallback.length > 8 ? Collections.newSetFromMap(new IdentityHashMap<>()) : null;
        for (int i = 0; i < in.labelCount(); i++) {
            int[] label = blocks.labelTypes(in.label(i));
            if (label.length != fallback.length) {
                throw Invalid.because(
                        "type mismatch: instruction requires ", show(fallback), " but label has ", show(label));
            }
            if (label.length > 0 && (checked == null || checked.add(label))) {
                operands.check(label, label.length);
            }
        }
        exit(fallback);
    }

    void branchOnNull() {
        int reference = operands.popReference();
        int[] label = blocks.labelTypes(in.index());
        passOn(label, label.length);
        operands.push(TypeCodes.nonNull(reference));
    }

    void branchOnNonNull() {
        branchWith(TypeCodes.nonNull(operands.popReference()));
    }

    void branchOnCast(boolean onSuccess, boolean comparesDescriptors) {
        int source = types.code(in.castSource());
        int target = types.code(in.castTarget());
        // With custom descriptors, the two types need only be of one hierarchy.
        boolean isLax = context.features.has(Feature.CUSTOM_DESCRIPTORS);
        if (!types.matches(target, isLax ? types.top(TypeCodes.heapOf(source)) : source)) {
            throw Invalid.because("type mismatch on cast: type ", show(target), " does not match ", show(source));
        }
        int remainder = TypeCodes.isNullable(target) ? TypeCodes.nonNull(source) : source;
        if (comparesDescriptors) {
            operands.pop(types.descriptorOperand(TypeCodes.heapOf(target)));
        }
        operands.pop(source);
        branchWith(onSuccess ? target : remainder);
        operands.push(onSuccess ? remainder : target);
    }

    /** Checks a conditional branch whose last value is a reference that the instruction supplies. */
    private void branchWith(int reference) {
        int[] label = blocks.labelTypes(in.index());
        if (label.length == 0 || !types.matches(reference, label[label.length - 1])) {
            throw Invalid.because(
                    "type mismatch: instruction requires type ", show(reference), " but label has ", show(label));
        }
        passOn(label, label.length - 1);
    }

    /** Takes the table index of an indirect call, and returns the callee's type. */
    Shape indirectCallee() {
        ModuleContext.Table table = context.table(in.secondIndex());
        Shape callee = types.function(in.index());
        if (!types.matches(table.element(), TypeCodes.nullable(AbstractHeapType.FUNC))) {
            throw Invalid.because(
                    "type mismatch: instruction requires table of function type but table has element type ",
                    show(table.element()));
        }
        operands.pop(table.address());
        return callee;
    }

    /** Takes the reference of a {@code call_ref}, and returns the callee's type. */
    Shape referencedCallee() {
        Shape callee = types.function(in.index());
        operands.pop(TypeCodes.reference(true, TypeCodes.heap(in.index())));
        return callee;
    }

    void call(Shape callee) {
        operands.pop(callee.inputs());
        operands.push(callee.outputs());
    }

    void tailCall(Shape callee) {
        if (!types.match(callee.outputs(), blocks.returnTypes())) {
            throw Invalid.because(
                    "type mismatch: current function requires result type ",
                    show(blocks.returnTypes()),
                    " but callee returns ",
                    show(callee.outputs()));
        }
        exit(callee.inputs());
    }
}
