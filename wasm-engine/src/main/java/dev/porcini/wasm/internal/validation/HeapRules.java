package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.validation.TypeCodes.I32;
import static dev.porcini.wasm.internal.validation.TypeCodes.heap;
import static dev.porcini.wasm.internal.validation.TypeCodes.nullable;
import static dev.porcini.wasm.internal.validation.TypeCodes.reference;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.validation.ModuleTypes.Shape;

/** The typing rules of structs, arrays, {@code i31} and casts. */
final class HeapRules {
    private final ModuleContext context;
    private final ModuleTypes types;
    private final InstructionReader in;
    private final TypeStack operands;

    HeapRules(ModuleContext context, InstructionReader in, TypeStack operands) {
        this.context = context;
        this.types = context.types;
        this.in = in;
        this.operands = operands;
    }

    void instruction(Opcode opcode) {
        switch (opcode) {
            case REF_EQ -> {
                operands.pop(nullable(AbstractHeapType.EQ), nullable(AbstractHeapType.EQ));
                operands.push(I32);
            }
            case REF_I31 -> unary(I32, reference(false, heap(AbstractHeapType.I31)));
            case I31_GET_S, I31_GET_U -> unary(nullable(AbstractHeapType.I31), I32);
            case ARRAY_LEN -> unary(nullable(AbstractHeapType.ARRAY), I32);
            case REF_TEST, REF_TEST_NULL -> unary(types.top(types.heapCode(in.heapTypeImmediate())), I32);
            case REF_CAST, REF_CAST_NULL -> {
                int target = types.heapCode(in.heapTypeImmediate());
                unary(types.top(target), reference(opcode == Opcode.REF_CAST_NULL, target));
            }
            case ANY_CONVERT_EXTERN -> convert(AbstractHeapType.EXTERN, AbstractHeapType.ANY);
            case EXTERN_CONVERT_ANY -> convert(AbstractHeapType.ANY, AbstractHeapType.EXTERN);
            case REF_CAST_DESC_EQ, REF_CAST_DESC_EQ_NULL -> {
                int target = types.heapCode(in.heapTypeImmediate());
                operands.pop(types.top(target), types.descriptorOperand(target));
                operands.push(reference(opcode == Opcode.REF_CAST_DESC_EQ_NULL, target));
            }
            case REF_GET_DESC -> getDescriptor();
            case STRUCT_NEW, STRUCT_NEW_DEFAULT -> newStruct(opcode == Opcode.STRUCT_NEW_DEFAULT, false);
            case STRUCT_NEW_DESC, STRUCT_NEW_DEFAULT_DESC -> newStruct(opcode == Opcode.STRUCT_NEW_DEFAULT_DESC, true);
            case STRUCT_GET, STRUCT_GET_S, STRUCT_GET_U, STRUCT_SET -> accessField(opcode);
            case ARRAY_NEW, ARRAY_NEW_DEFAULT, ARRAY_NEW_FIXED, ARRAY_NEW_DATA, ARRAY_NEW_ELEM -> newArray(opcode);
            case ARRAY_GET, ARRAY_GET_S, ARRAY_GET_U -> readArray(opcode != Opcode.ARRAY_GET);
            default -> writeArray(opcode);
        }
    }

    private void unary(int operand, int result) {
        operands.pop(operand);
        operands.push(result);
    }

    private void convert(AbstractHeapType from, AbstractHeapType to) {
        unary(nullable(from), reference(TypeCodes.isNullable(operands.peek(0)), heap(to)));
    }

    /** The nullable reference to the type that the instruction names. */
    private int subject() {
        return reference(true, heap(in.index()));
    }

    private void newStruct(boolean withDefaults, boolean withDescriptor) {
        Shape struct = types.struct(in.index());
        Invalid.require(!withDefaults || struct.defaultable(), "field type is not defaultable");
        boolean isDescribed = struct.descriptor() != ModuleTypes.NO_DESCRIPTOR;
        if (withDescriptor) {
            Invalid.require(isDescribed, "type without descriptor requires non-descriptor allocation");
            operands.pop(reference(true, heap(struct.descriptor(), true)));
        } else {
            Invalid.require(!isDescribed, "type with descriptor requires descriptor allocation");
        }
        if (!withDefaults) {
            operands.pop(struct.inputs());
        }
        operands.push(types.created(in.index()));
    }

    private void getDescriptor() {
        int descriptor = types.descriptorOf(in.index());
        if (descriptor == ModuleTypes.NO_DESCRIPTOR) {
            throw Invalid.because("type without descriptor ", in.index());
        }
        boolean isExact = types.matches(operands.peek(0), reference(true, heap(in.index(), true)));
        unary(subject(), reference(false, heap(descriptor, isExact)));
    }

    private void accessField(Opcode opcode) {
        Shape struct = types.struct(in.index());
        int index = Invalid.index("field", in.secondIndex(), struct.inputs().length);
        FieldType field = struct.type().asStruct().fields().get(index);
        if (opcode == Opcode.STRUCT_SET) {
            Invalid.require(field.mutable(), "immutable field");
            operands.pop(subject(), struct.inputs()[index]);
        } else {
            checkPacking("field", field, opcode != Opcode.STRUCT_GET);
            unary(subject(), struct.inputs()[index]);
        }
    }

    private static void checkPacking(String subject, FieldType field, boolean extendsValue) {
        if (extendsValue != (field.storage() instanceof PackedType)) {
            throw Invalid.because(subject, extendsValue ? " is unpacked" : " is packed");
        }
    }

    private void newArray(Opcode opcode) {
        Shape array = types.array(in.index());
        int element = array.inputs()[0];
        switch (opcode) {
            case ARRAY_NEW -> operands.pop(element, I32);
            case ARRAY_NEW_DEFAULT -> {
                Invalid.require(array.defaultable(), "array type is not defaultable");
                operands.pop(I32);
            }
            case ARRAY_NEW_FIXED -> {
                long count = Integer.toUnsignedLong(in.secondIndex());
                context.limits.check(ImplementationLimit.ARRAY_NEW_FIXED_OPERANDS, count, Invalid.UNPLACED);
                operands.popRepeated(element, (int) count);
            }
            default -> {
                checkSegment(opcode, element);
                operands.pop(I32, I32);
            }
        }
        operands.push(types.created(in.index()));
    }

    private void checkSegment(Opcode opcode, int element) {
        if (opcode.immediates() == Immediates.TYPE_DATA) {
            context.checkData(in.secondIndex());
            Invalid.require(!TypeCodes.isReference(element), "array type is not numeric or vector");
        } else {
            context.checkElements(context.element(in.secondIndex()), element);
        }
    }

    private void readArray(boolean extendsValue) {
        Shape array = types.array(in.index());
        checkPacking("array", array.type().asArray().element(), extendsValue);
        operands.pop(subject(), I32);
        operands.push(array.inputs()[0]);
    }

    private void writeArray(Opcode opcode) {
        Shape array = types.array(in.index());
        FieldType field = array.type().asArray().element();
        int element = array.inputs()[0];
        Invalid.require(field.mutable(), "immutable array");
        switch (opcode) {
            case ARRAY_SET -> {
                operands.pop(subject(), I32, element);
                return;
            }
            case ARRAY_FILL -> operands.pop(element, I32);
            case ARRAY_COPY -> {
                FieldType source =
                        types.array(in.secondIndex()).type().asArray().element();
                Invalid.require(Matching.matches(source.storage(), field.storage()), "array types do not match");
                operands.pop(reference(true, heap(in.secondIndex())), I32, I32);
            }
            case ARRAY_INIT_DATA, ARRAY_INIT_ELEM -> {
                checkSegment(opcode, element);
                operands.pop(I32, I32);
            }
            default -> throw new IllegalArgumentException(opcode.text());
        }
        operands.pop(subject(), I32);
    }
}
