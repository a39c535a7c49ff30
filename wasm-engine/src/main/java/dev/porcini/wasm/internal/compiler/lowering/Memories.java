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
import org.jspecify.annotations.Nullable;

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
        bounds = new MemoryBounds(
                translation.linkage,
                translation.environment.accessForms(),
                translation.instance,
                locals.checkedRanges());
    }

    void access(Opcode opcode) {
        Operands types = Objects.requireNonNull(opcode.operands());
        int width = opcode.width();
        if (types.results().length == 1) {
            NumType type = types.results()[0];
            boolean unsigned = opcode.text().endsWith("_u");
            Unit unit = unitOf(Kind.of(type), width, unsigned);
            stack.push(widen(access(stack.pop(), unit, null), type, width, unsigned));
            return;
        }
        // The check runs before the value does, which only a value with no effect but its own checks can allow.
        if ((stack.peek(0).effects & ~Expr.READS) != 0) {
            stack.runEffects();
        }
        Expr[] operands = stack.pop(2);
        stack.evaluate(access(operands[0], unitOf(operands[1].kind, width, false), narrow(operands[1], width)));
    }

    private Expr access(Expr address, Unit unit, @Nullable Expr value) {
        return bounds.access(reader.index(), address, reader.memoryOffset(), unit, value, reader.offset());
    }

    Expr load(Expr address, NumType type, int width, boolean unsigned) {
        return widen(raw.get(unitOf(Kind.of(type), width, unsigned), address), type, width, unsigned);
    }

    Expr store(Expr address, Expr value, int width) {
        return raw.put(unitOf(value.kind, width, false), address, narrow(value, width));
    }

    private static Expr widen(Expr loaded, NumType type, int width, boolean unsigned) {
        Expr value = unsigned && width == 1 ? Exprs.binary(IAND, loaded, 0xFF) : loaded;
        if (value.kind == Kind.of(type)) {
            return value;
        }
        return unsigned && width == Integer.BYTES ? Exprs.unsigned(value) : Exprs.signExtend(value);
    }

    private static Expr narrow(Expr value, int width) {
        Expr word = value.kind == Kind.LONG && width < Long.BYTES ? Exprs.wrap(value) : value;
        return width < Integer.BYTES ? Expr.op(width == 1 ? I2B : I2S, Kind.INT, word) : word;
    }

    private static Unit unitOf(Kind kind, int width, boolean unsigned) {
        if (kind == Kind.FLOAT || kind == Kind.DOUBLE) {
            return kind == Kind.FLOAT ? Unit.FLOAT : Unit.DOUBLE;
        }
        return unsigned && width == 2 ? Unit.CHAR : integers(width);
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
