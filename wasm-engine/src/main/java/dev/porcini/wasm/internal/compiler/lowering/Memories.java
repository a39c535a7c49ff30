package dev.porcini.wasm.internal.compiler.lowering;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.abi.RawAccess.Unit;
import dev.porcini.wasm.internal.compiler.bounds.MemoryBounds;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.Objects;

/** Scalar loads and stores, and the instructions on whole memories. */
final class Memories {
    private static final Member PAGES = Member.method(Memory.class, "pages");
    private static final Member GROW = Member.method(Memory.class, "grow");
    private static final Member FILL = Member.method(Memory.class, "fill");
    private static final Member COPY = Member.method(Memory.class, "copy");
    private static final Member INIT = Member.method(Memory.class, "init");
    private static final Member DROP_DATA = Member.method(Instance.class, "dropData");

    private final Translation translation;
    private final InstructionReader reader;
    private final OperandStack stack;
    private final MemoryBounds bounds;
    private final RawAccess raw;

    Memories(Translation translation, LocalVariables locals) {
        this.translation = translation;
        reader = translation.reader;
        stack = translation.stack;
        raw = translation.environment.access();
        bounds = new MemoryBounds(translation.linkage, raw, translation.instance, locals.checkedRanges());
    }

    void access(Opcode opcode) {
        Operands types = Objects.requireNonNull(opcode.operands());
        int width = opcode.width();
        if (types.results().length == 1) {
            stack.push(load(
                    address(stack.pop(), width),
                    types.results()[0],
                    width,
                    opcode.text().endsWith("_u")));
            return;
        }
        // The check runs before the value does, which only a value with no effect but its own checks can allow.
        if ((stack.peek(0).effects & ~Expr.READS) != 0) {
            stack.runEffects();
        }
        Expr[] operands = stack.pop(2);
        stack.evaluate(store(address(operands[0], width), operands[1], width));
    }

    Expr load(Expr address, NumType type, int width, boolean unsigned) {
        if (type == NumType.F32 || type == NumType.F64) {
            return raw.get(type == NumType.F32 ? Unit.FLOAT : Unit.DOUBLE, address);
        }
        Expr value = raw.get(unsigned && width == 2 ? Unit.CHAR : integers(width), address);
        if (unsigned && width == 1) {
            value = Exprs.binary(IAND, value, 0xFF);
        }
        if (type == NumType.I32 || width == Long.BYTES) {
            return value;
        }
        return unsigned && width == Integer.BYTES ? Exprs.unsigned(value) : Exprs.signExtend(value);
    }

    Expr store(Expr address, Expr value, int width) {
        if (value.kind == Kind.FLOAT || value.kind == Kind.DOUBLE) {
            return raw.put(value.kind == Kind.FLOAT ? Unit.FLOAT : Unit.DOUBLE, address, value);
        }
        Expr narrow = value.kind == Kind.LONG && width < Long.BYTES ? Exprs.wrap(value) : value;
        return raw.put(
                integers(width),
                address,
                width < Integer.BYTES ? Expr.op(width == 1 ? I2B : I2S, Kind.INT, narrow) : narrow);
    }

    private static Unit integers(int width) {
        return switch (width) {
            case 1 -> Unit.BYTE;
            case 2 -> Unit.SHORT;
            case 4 -> Unit.INT;
            default -> Unit.LONG;
        };
    }

    /** The machine address of the present instruction's access, checked unless it is known to be in bounds. */
    Expr address(Expr operand, int width) {
        return bounds.address(reader.index(), operand, reader.memoryOffset(), width, reader.offset());
    }

    void manage(Opcode opcode) {
        int first = reader.index();
        switch (opcode) {
            case MEMORY_SIZE -> stack.push(Exprs.narrowTo(addressType(first), translation.act(PAGES, memory(first))));
            case MEMORY_GROW ->
                stack.push(Exprs.narrowTo(
                        addressType(first), translation.act(GROW, memory(first), Exprs.unsigned(stack.pop()))));
            case MEMORY_FILL -> {
                Expr[] operands = stack.pop(3);
                stack.evaluate(translation.act(
                        FILL, memory(first), Exprs.unsigned(operands[0]), operands[1], Exprs.unsigned(operands[2])));
            }
            case MEMORY_COPY -> {
                Expr[] operands = stack.pop(3);
                stack.evaluate(translation.act(
                        COPY,
                        memory(first),
                        Exprs.unsigned(operands[0]),
                        Exprs.unsigned(operands[1]),
                        Exprs.unsigned(operands[2]),
                        memory(reader.secondIndex())));
            }
            case MEMORY_INIT -> {
                Expr[] operands = stack.pop(3);
                stack.evaluate(translation.act(
                        INIT,
                        memory(reader.secondIndex()),
                        Exprs.unsigned(operands[0]),
                        operands[1],
                        operands[2],
                        translation.instance,
                        Expr.of(first)));
            }
            default -> stack.evaluate(translation.act(DROP_DATA, translation.instance, Expr.of(first)));
        }
    }

    private NumType addressType(int memory) {
        return translation.module.memories().get(memory).address();
    }

    private Expr memory(int index) {
        return translation.instanceClass.memory(translation.instance, index);
    }
}
