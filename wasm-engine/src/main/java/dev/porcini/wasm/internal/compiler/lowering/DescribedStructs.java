package dev.porcini.wasm.internal.compiler.lowering;

import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.StructClass;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.RefType;

/** The instructions that give a struct its descriptor, read it, and cast by it. */
final class DescribedStructs {
    private final Translation translation;
    private final InstructionReader reader;
    private final OperandStack stack;
    private final Control control;

    DescribedStructs(Translation translation, Control control) {
        this.translation = translation;
        this.control = control;
        reader = translation.reader;
        stack = translation.stack;
    }

    void translate(Opcode opcode) {
        switch (opcode) {
            case STRUCT_NEW_DESC, STRUCT_NEW_DEFAULT_DESC -> newStruct(opcode == Opcode.STRUCT_NEW_DEFAULT_DESC);
            case REF_GET_DESC -> {
                Expr reference = stack.popAtom();
                translation.requireNonNull(reference, TrapKind.NULL_REFERENCE);
                stack.push(descriptorOf(translation.linkage.struct(translation.type()), reference));
            }
            case REF_CAST_DESC_EQ, REF_CAST_DESC_EQ_NULL -> {
                Expr passes = test(reader.heapTypeImmediate(), opcode == Opcode.REF_CAST_DESC_EQ_NULL);
                translation.trapIf(passes.negated(), TrapKind.DESCRIPTOR_CAST_FAILURE);
            }
            case BR_ON_CAST_DESC_EQ, BR_ON_CAST_DESC_EQ_FAIL -> {
                RefType target = reader.castTarget();
                Expr passes = test(target.heapType(), target.nullable());
                control.branchIf(opcode == Opcode.BR_ON_CAST_DESC_EQ ? passes : passes.negated(), reader.index());
            }
            default -> throw new IllegalArgumentException(opcode.text());
        }
    }

    private void newStruct(boolean withDefaults) {
        StructClass struct = translation.linkage.struct(translation.type());
        translation.requireNonNull(stack.makeAtoms(1)[0], TrapKind.NULL_DESCRIPTOR);
        if (withDefaults) {
            Expr descriptor = stack.popAtom();
            Expr object = stack.hold(struct.descriptor(), struct.create());
            stack.evaluate(Expr.put(struct.descriptorField(), object, descriptor));
            stack.push(object);
        } else {
            stack.push(translation.popStruct(struct, struct.parts().size()));
        }
    }

    private static Expr descriptorOf(StructClass struct, Expr reference) {
        return Expr.use(struct.descriptorField(), Expr.cast(struct.name(), reference));
    }

    /**
     * Takes the top operand, and gives the condition that it is the descriptor of the one below. An exact target needs no
     * test of its own: an exact descriptor describes no subtype.
     */
    private Expr test(HeapType target, boolean nullable) {
        StructClass struct =
                translation.linkage.struct((DefinedType) translation.module.close(ExactType.widen(target)));
        Expr reference = stack.makeAtoms(2)[0];
        Expr wanted = stack.popAtom();
        translation.requireNonNull(wanted, TrapKind.NULL_DESCRIPTOR);
        Expr isOfType = Expr.isInstance(struct.name(), reference).asCondition();
        Expr found = select(isOfType, descriptorOf(struct, reference), Expr.NULL);
        return Expr.condition(
                IF_ACMPEQ, nullable ? select(Expr.condition(IFNULL, reference), wanted, found) : found, wanted);
    }

    private Expr select(Expr condition, Expr value, Expr otherwise) {
        Variable chosen = stack.temporary(Kind.REFERENCE.descriptor());
        stack.emit(Statement.select(chosen, condition, value, otherwise));
        return chosen.value;
    }
}
