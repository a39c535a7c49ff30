package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The vector instructions as nodes of the form {@link Expr.Form#VECTOR}, for the package {@code lanes}. Of the accesses only {@code v128.load},
 * {@code v128.load64_zero} and {@code v128.store} remain, with machine addresses, and the others become those or scalar ones. A {@code
 * v128.const} stands for any vector that is made of two halves.
 *
 * <p>A tree that gives a scalar from vectors has no effects, so its lanes can be computed before the statement that it is in.
 */
final class LaneVectors {
    private static final Expr ZERO = Expr.ofLong(0);

    private final InstructionReader reader;
    private final OperandStack stack;
    private final Memories memories;
    private final ValidModule module;

    LaneVectors(Translation translation, Memories memories) {
        this.memories = memories;
        reader = translation.reader;
        stack = translation.stack;
        module = translation.module;
    }

    void translate(Opcode opcode) {
        switch (opcode.immediates()) {
            case V128 -> stack.pushVector(Expr.ofLong(reader.constant()), Expr.ofLong(reader.constantHigh()));
            case SHUFFLE -> compute(opcode, Expr.ofLong(reader.constant()), Expr.ofLong(reader.constantHigh()));
            case LANE -> compute(opcode, Expr.of(reader.lane()));
            case MEMARG -> access(opcode);
            case MEMARG_LANE -> accessLane(opcode);
            default -> compute(opcode);
        }
    }

    private void compute(Opcode opcode, Expr... immediates) {
        Operands types = Objects.requireNonNull(opcode.operands());
        NumType result = types.results()[0];
        if (result != NumType.V128) {
            stack.runEffects();
        }
        Expr[] values = stack.popValues(Kind.parts(List.<ValType>of(types.params())));
        Expr[] operands = Arrays.copyOf(values, values.length + immediates.length);
        System.arraycopy(immediates, 0, operands, values.length, immediates.length);
        if (result == NumType.V128) {
            stack.pushWhole(vector(opcode, operands));
        } else {
            stack.push(Expr.vector(opcode, Kind.of(result), 0, operands));
        }
    }

    private void access(Opcode opcode) {
        int width = opcode.width();
        if (opcode == Opcode.V128_STORE) {
            stack.runEffects();
            Expr[] operands = stack.popValues(3);
            stack.evaluate(
                    Expr.vector(opcode, Kind.VOID, Expr.ACTS, memories.address(operands[0], width), operands[1]));
            return;
        }
        Expr address = memories.address(stack.pop(), width);
        if (opcode == Opcode.V128_LOAD) {
            loadWhole(address);
            return;
        }
        stack.pushWhole(
                switch (opcode) {
                    case V128_LOAD32_ZERO ->
                        vector(Opcode.I32X4_REPLACE_LANE, lowHalf(ZERO), loadScalar(address, width), Expr.of(0));
                    case V128_LOAD64_ZERO -> loadHalf(address);
                    case V128_LOAD8X8_S -> vector(Opcode.I16X8_EXTEND_LOW_I8X16_S, loadHalf(address));
                    case V128_LOAD8X8_U -> vector(Opcode.I16X8_EXTEND_LOW_I8X16_U, loadHalf(address));
                    case V128_LOAD16X4_S -> vector(Opcode.I32X4_EXTEND_LOW_I16X8_S, loadHalf(address));
                    case V128_LOAD16X4_U -> vector(Opcode.I32X4_EXTEND_LOW_I16X8_U, loadHalf(address));
                    case V128_LOAD32X2_S -> vector(Opcode.I64X2_EXTEND_LOW_I32X4_S, loadHalf(address));
                    case V128_LOAD32X2_U -> vector(Opcode.I64X2_EXTEND_LOW_I32X4_U, loadHalf(address));
                    default -> vector(forLanes(width, "SPLAT"), loadScalar(address, width));
                });
    }

    private void loadWhole(Expr address) {
        if (mayLoadTwice()) {
            stack.pushWhole(Expr.vector(Opcode.V128_LOAD, Kind.VECTOR, Expr.READS, address));
            return;
        }
        stack.runEffects();
        Expr held = stack.hold(address);
        stack.pushVector(loadScalar(held, Long.BYTES), loadScalar(Exprs.plus(held, Long.BYTES), Long.BYTES));
    }

    private Expr loadHalf(Expr address) {
        return mayLoadTwice()
                ? Expr.vector(Opcode.V128_LOAD64_ZERO, Kind.VECTOR, Expr.READS, address)
                : lowHalf(loadScalar(address, Long.BYTES));
    }

    /** Lanes of two shapes may each be loaded by themselves, unless another thread could get in between. */
    private boolean mayLoadTwice() {
        return !module.memories().get(reader.index()).shared();
    }

    private void accessLane(Opcode opcode) {
        int width = opcode.width();
        Expr lane = Expr.of(reader.lane());
        stack.runEffects();
        Expr[] operands = stack.popValues(3);
        Expr address = memories.address(operands[0], width);
        if (Objects.requireNonNull(opcode.operands()).results().length == 0) {
            Opcode extraction = forLanes(width, width < Integer.BYTES ? "EXTRACT_LANE_S" : "EXTRACT_LANE");
            Expr value = Expr.vector(extraction, width == Long.BYTES ? Kind.LONG : Kind.INT, 0, operands[1], lane);
            stack.evaluate(memories.store(address, value, width));
        } else {
            stack.pushWhole(vector(forLanes(width, "REPLACE_LANE"), operands[1], loadScalar(address, width), lane));
        }
    }

    private Expr loadScalar(Expr address, int width) {
        return memories.load(address, width == Long.BYTES ? NumType.I64 : NumType.I32, width, false);
    }

    /** The instruction of a name for integer lanes of a width. */
    private static Opcode forLanes(int width, String name) {
        return Opcode.valueOf("I" + width * Byte.SIZE + "X" + V128.BYTES / width + "_" + name);
    }

    private static Expr lowHalf(Expr half) {
        return VectorForm.LANES.join(half, ZERO);
    }

    private static Expr vector(Opcode opcode, Expr... operands) {
        return Expr.vector(opcode, Kind.VECTOR, 0, operands);
    }
}
