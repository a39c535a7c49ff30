package dev.porcini.wasm.internal.compiler.lowering;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.StructClass;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.runtime.I31;
import dev.porcini.wasm.internal.runtime.References;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import java.util.List;
import org.objectweb.asm.Type;

/** References, casts and structs. */
final class Heap {
    private static final String I31_CLASS = Type.getInternalName(I31.class);
    private static final Member I31_OF = Member.method(I31.class, "of");
    private static final Member I31_VALUE = Member.method(I31.class, "value");
    private static final Member SAME = Member.method(References.class, "same");
    private static final Member IS_EQ = Member.method(References.class, "isEq");
    private static final Member IS_ARRAY_OF = Member.method(References.class, "isArrayOf");
    private static final Member IS_FUNCTION_OF = Member.method(References.class, "isFunctionOf");

    private final Translation translation;
    private final InstructionReader reader;
    private final OperandStack stack;
    private final Control control;

    Heap(Translation translation, Control control) {
        this.translation = translation;
        this.control = control;
        reader = translation.reader;
        stack = translation.stack;
    }

    void translate(Opcode opcode) {
        switch (opcode) {
            case REF_NULL -> stack.push(Expr.NULL);
            case REF_IS_NULL -> stack.push(Expr.condition(IFNULL, stack.pop()));
            case REF_FUNC -> stack.push(translation.instanceClass.function(translation.instance, reader.index()));
            case REF_EQ -> stack.push(Expr.use(SAME, stack.pop(2)));
            case REF_AS_NON_NULL -> translation.requireNonNull(peekAtom(), TrapKind.NULL_REFERENCE);
            case BR_ON_NULL -> {
                Expr reference = stack.popAtom();
                control.branchIf(Expr.condition(IFNULL, reference), reader.index());
                stack.push(reference);
            }
            case BR_ON_NON_NULL -> {
                control.branchIf(Expr.condition(IFNONNULL, peekAtom()), reader.index());
                stack.pop();
            }
            case ANY_CONVERT_EXTERN, EXTERN_CONVERT_ANY -> {}
            case REF_I31 -> stack.push(Expr.use(I31_OF, stack.pop()));
            case I31_GET_S, I31_GET_U -> {
                Expr value = Expr.use(I31_VALUE, popObject(I31_CLASS, TrapKind.NULL_I31));
                stack.push(opcode == Opcode.I31_GET_S ? value : Exprs.binary(IAND, value, Integer.MAX_VALUE));
            }
            case REF_TEST, REF_TEST_NULL ->
                stack.push(test(stack.popAtom(), reader.heapTypeImmediate(), opcode == Opcode.REF_TEST_NULL));
            case REF_CAST, REF_CAST_NULL ->
                translation.trapIf(
                        test(peekAtom(), reader.heapTypeImmediate(), opcode == Opcode.REF_CAST_NULL)
                                .negated(),
                        TrapKind.CAST_FAILURE);
            case BR_ON_CAST, BR_ON_CAST_FAIL -> {
                Expr passes = test(
                        peekAtom(),
                        reader.castTarget().heapType(),
                        reader.castTarget().nullable());
                control.branchIf(opcode == Opcode.BR_ON_CAST ? passes : passes.negated(), reader.index());
            }
            case STRUCT_NEW ->
                stack.push(translation.popStruct(struct(), struct().parts().size()));
            case STRUCT_NEW_DEFAULT -> stack.push(stack.hold(struct().create()));
            case STRUCT_GET, STRUCT_GET_S, STRUCT_GET_U -> getField(opcode == Opcode.STRUCT_GET_U);
            case STRUCT_SET -> setField();
            default -> new ArrayAccesses(translation).translate(opcode);
        }
    }

    /** Zero-extends a packed value, which the JVM loads with its sign. */
    static Expr unsignedPacked(Expr value, StorageType storage) {
        return Exprs.binary(IAND, value, storage == PackedType.I8 ? 0xFF : 0xFFFF);
    }

    private Expr peekAtom() {
        return stack.makeAtoms(1)[0];
    }

    private Expr popObject(String className, TrapKind whenNull) {
        Expr reference = stack.popAtom();
        translation.requireNonNull(reference, whenNull);
        return Expr.cast(className, reference);
    }

    /** Whether an atom has a type, as a condition or an integer. */
    private Expr test(Expr reference, HeapType heapType, boolean nullable) {
        HeapType type = translation.module.close(heapType);
        if (type instanceof AbstractHeapType kind && (kind.isBottom() || kind == kind.top())) {
            if (kind.isBottom() != nullable) {
                return Expr.of(nullable ? 1 : 0);
            }
            return Expr.condition(nullable ? IFNULL : IFNONNULL, reference);
        }
        Expr isInstance = isInstance(reference, type);
        if (!nullable) {
            return isInstance;
        }
        Variable passes = stack.temporary("I");
        stack.emit(Statement.select(passes, Expr.condition(IFNULL, reference), Expr.of(1), isInstance));
        return passes.value;
    }

    private Expr isInstance(Expr reference, HeapType type) {
        if (type instanceof DefinedType defined) {
            return defined.kind() == AbstractHeapType.STRUCT
                    ? Expr.isInstance(translation.linkage.struct(defined).name(), reference)
                    : Expr.use(
                            defined.kind() == AbstractHeapType.ARRAY ? IS_ARRAY_OF : IS_FUNCTION_OF,
                            reference,
                            translation.linkage.constant(defined));
        }
        if (type instanceof ExactType(DefinedType exact)) {
            return isExactly(reference, exact);
        }
        return switch ((AbstractHeapType) type) {
            case I31 -> Expr.isInstance(I31_CLASS, reference);
            case STRUCT -> Expr.isInstance(Type.getInternalName(WasmStruct.class), reference);
            case ARRAY -> Expr.isInstance(Type.getInternalName(WasmArray.class), reference);
            default -> Expr.use(IS_EQ, reference);
        };
    }

    private Expr isExactly(Expr reference, DefinedType type) {
        if (type.kind() == AbstractHeapType.STRUCT) {
            Expr structClass = Expr.ofClass(translation.linkage.struct(type).generated());
            return Expr.use(Member.method(References.class, "isExactStruct"), reference, structClass);
        }
        String test = type.kind() == AbstractHeapType.ARRAY ? "isExactArray" : "isExactFunction";
        return Expr.use(Member.method(References.class, test), reference, translation.linkage.constant(type));
    }

    private StructClass struct() {
        return translation.linkage.struct(translation.type());
    }

    private void getField(boolean unsigned) {
        FieldType field = translation.type().asStruct().fields().get(reader.secondIndex());
        List<Member> parts = struct().parts(reader.secondIndex());
        Expr object = popObject(struct().name(), TrapKind.NULL_STRUCT);
        int effects = field.mutable() ? Expr.READS : 0;
        if (parts.size() == 2) {
            Expr held = stack.hold(struct().descriptor(), object);
            stack.pushVector(
                    Expr.use(parts.get(0), effects, Expr.NO_OFFSET, held),
                    Expr.use(parts.get(1), effects, Expr.NO_OFFSET, held));
        } else {
            Expr value = Expr.use(parts.getFirst(), effects, Expr.NO_OFFSET, object);
            stack.push(unsigned ? unsignedPacked(value, field.storage()) : value);
        }
    }

    private void setField() {
        List<Member> parts = struct().parts(reader.secondIndex());
        Expr[] values = stack.popPure(parts.size());
        Expr object = popObject(struct().name(), TrapKind.NULL_STRUCT);
        for (int i = 0; i < values.length; i++) {
            stack.evaluate(Expr.put(parts.get(i), object, values[i]));
        }
    }
}
