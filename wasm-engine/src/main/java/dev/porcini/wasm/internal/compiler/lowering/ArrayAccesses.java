package dev.porcini.wasm.internal.compiler.lowering;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.Boxes;
import dev.porcini.wasm.internal.compiler.abi.StructClass;
import dev.porcini.wasm.internal.compiler.bounds.ArrayBounds;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import org.objectweb.asm.Type;

/** The instructions on arrays. */
final class ArrayAccesses {
    private static final String ARRAY = Type.getInternalName(WasmArray.class);
    private static final Member CONSTRUCTOR =
            Member.constructor(ARRAY, "(" + DefinedType.class.descriptorString() + "ILjava/lang/Object;)V");
    private static final Member LENGTH = Member.field(WasmArray.class, "length");
    private static final Member DATA = Member.field(WasmArray.class, "data");
    private static final Member CHECK_LENGTH = Member.method(WasmArray.class, "checkLength");
    private static final Member FROM_DATA = Member.method(WasmArray.class, "fromData");
    private static final Member FROM_ELEMENTS = Member.method(WasmArray.class, "fromElements");
    private static final Member FILL = Member.method(WasmArray.class, "fill");
    private static final Member COPY = Member.method(WasmArray.class, "copy");
    private static final Member INIT_DATA = Member.method(WasmArray.class, "initData");
    private static final Member INIT_ELEMENTS = Member.method(WasmArray.class, "initElements");

    private final Translation translation;
    private final InstructionReader reader;
    private final OperandStack stack;

    ArrayAccesses(Translation translation) {
        this.translation = translation;
        reader = translation.reader;
        stack = translation.stack;
    }

    void translate(Opcode opcode) {
        switch (opcode) {
            case ARRAY_NEW -> {
                Expr[] operands = stack.popAtoms(parts() + 1);
                Expr length = operands[parts()];
                Expr array = create(length, allocate(length));
                stack.evaluate(translation.act(
                        FILL, array, Expr.of(0), Boxes.box(storage().unpacked(), operands, 0), length));
                stack.push(array);
            }
            case ARRAY_NEW_DEFAULT -> {
                Expr length = stack.popAtom();
                stack.push(create(length, allocate(length)));
            }
            case ARRAY_NEW_FIXED -> {
                Expr length = Expr.of(reader.secondIndex());
                Expr[] values = stack.popPure(reader.secondIndex() * parts());
                Expr data = allocate(length);
                for (int i = 0; i < values.length; i++) {
                    stack.evaluate(Expr.op(opcodeFor(IASTORE), Kind.VOID, Expr.ACTS, data, Expr.of(i), values[i]));
                }
                stack.push(create(length, data));
            }
            case ARRAY_NEW_DATA, ARRAY_NEW_ELEM -> {
                Expr[] operands = stack.pop(2);
                stack.push(translation.act(
                        opcode == Opcode.ARRAY_NEW_DATA ? FROM_DATA : FROM_ELEMENTS,
                        operands[0],
                        operands[1],
                        typeConstant(),
                        translation.instance,
                        Expr.of(reader.secondIndex())));
            }
            case ARRAY_GET, ARRAY_GET_S, ARRAY_GET_U -> get(opcode == Opcode.ARRAY_GET_U);
            case ARRAY_SET -> set();
            case ARRAY_LEN -> stack.push(Expr.use(LENGTH, nonNull(stack.popAtom())));
            case ARRAY_FILL -> {
                Expr[] operands = stack.popAtoms(3 + parts());
                stack.evaluate(translation.act(
                        FILL,
                        nonNull(operands[0]),
                        operands[1],
                        Boxes.box(storage().unpacked(), operands, 2),
                        operands[2 + parts()]));
            }
            case ARRAY_COPY -> {
                Expr[] operands = stack.popAtoms(5);
                stack.evaluate(translation.act(
                        COPY,
                        nonNull(operands[0]),
                        operands[1],
                        nonNull(operands[2]),
                        operands[3],
                        operands[4],
                        Expr.of(parts())));
            }
            default -> {
                Expr[] operands = stack.popAtoms(4);
                stack.evaluate(translation.act(
                        opcode == Opcode.ARRAY_INIT_DATA ? INIT_DATA : INIT_ELEMENTS,
                        nonNull(operands[0]),
                        operands[1],
                        operands[2],
                        operands[3],
                        translation.instance,
                        Expr.of(reader.secondIndex())));
            }
        }
    }

    private void get(boolean unsigned) {
        Expr[] operands = stack.popAtoms(2);
        Expr data = checkedData(operands[0], operands[1]);
        Kind kind = Kind.of(storage().unpacked());
        Expr first = Expr.op(opcodeFor(IALOAD), kind, Expr.READS, data, position(operands[1], 0));
        if (parts() == 2) {
            stack.pushVector(first, Expr.op(LALOAD, kind, Expr.READS, data, position(operands[1], 1)));
        } else {
            stack.push(unsigned ? Heap.unsignedPacked(first, storage()) : first);
        }
    }

    private void set() {
        Expr[] values = stack.popPure(parts());
        Expr[] operands = stack.popAtoms(2);
        Expr data = checkedData(operands[0], operands[1]);
        for (int part = 0; part < values.length; part++) {
            stack.evaluate(
                    Expr.op(opcodeFor(IASTORE), Kind.VOID, Expr.ACTS, data, position(operands[1], part), values[part]));
        }
    }

    /** The Java array, once the index is checked. */
    private Expr checkedData(Expr reference, Expr index) {
        String descriptor = "[" + StructClass.descriptorOf(storage());
        Expr data = stack.hold(descriptor, Expr.cast(descriptor, Expr.use(DATA, nonNull(reference))));
        translation.trapIf(ArrayBounds.excludes(data, parts(), index), TrapKind.ARRAY_OUT_OF_BOUNDS);
        return data;
    }

    private Expr position(Expr index, int part) {
        return parts() == 1 ? index : Exprs.plus(Exprs.binary(ISHL, index, 1), part);
    }

    private Expr nonNull(Expr reference) {
        translation.requireNonNull(reference, TrapKind.NULL_ARRAY);
        return Expr.cast(ARRAY, reference);
    }

    private Expr allocate(Expr length) {
        String element = StructClass.descriptorOf(storage());
        stack.evaluate(translation.act(
                CHECK_LENGTH, length, Expr.of(WasmArray.elementBytes(storage())), translation.instance));
        return stack.hold("[" + element, Expr.newArray(element, position(length, 0)));
    }

    private Expr create(Expr length, Expr data) {
        return stack.hold("L" + ARRAY + ";", Expr.create(CONSTRUCTOR, typeConstant(), length, data));
    }

    private int opcodeFor(int intOpcode) {
        return Type.getType(StructClass.descriptorOf(storage())).getOpcode(intOpcode);
    }

    private Expr typeConstant() {
        return translation.linkage.constant(translation.type());
    }

    private StorageType storage() {
        return translation.type().asArray().element().storage();
    }

    private int parts() {
        return Kind.parts(storage().unpacked());
    }
}
