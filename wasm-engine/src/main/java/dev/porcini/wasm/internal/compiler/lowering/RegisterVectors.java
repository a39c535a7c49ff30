package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.VectorAccess;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.simd.VectorConstants;
import dev.porcini.wasm.internal.compiler.simd.VectorMethod;
import dev.porcini.wasm.internal.compiler.simd.VectorMethods;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import java.util.Objects;

/** The vector instructions on whole vectors, where the JVM keeps those in registers. {@link Vectors} has the rest. */
final class RegisterVectors {
    private static final long SECOND_SOURCE = 0x1010_1010_1010_1010L;

    private final InstructionReader reader;
    private final OperandStack stack;
    private final Memories memories;
    private final GeneratedLoader loader;
    private final VectorConstants constants;

    RegisterVectors(Translation translation, Memories memories, VectorConstants constants) {
        this.memories = memories;
        this.constants = constants;
        reader = translation.reader;
        stack = translation.stack;
        loader = translation.linkage.loader();
    }

    /** Translates an instruction, or does nothing and says that it runs on halves. */
    boolean translate(Opcode opcode) {
        Operands types = Objects.requireNonNull(opcode.operands());
        switch (opcode.immediates()) {
            case V128 -> stack.pushWhole(constants.of(reader.constant(), reader.constantHigh()));
            case SHUFFLE -> shuffle(reader.constant(), reader.constantHigh());
            case MEMARG -> access(opcode);
            case MEMARG_LANE, LANE -> {
                // Taking a lane out of its half is as fast as any other way.
                if (types.results().length == 0 || types.results()[0] != NumType.V128) {
                    return false;
                }
                replaceLane(opcode);
            }
            default -> {
                VectorMethod method = VectorMethods.of(opcode, loader);
                if (method == null) {
                    return false;
                }
                Expr result = method.call(stack.popValues(Kind.parts(List.<ValType>of(types.params()))));
                if (result.kind == Kind.VECTOR) {
                    stack.pushWhole(result);
                } else {
                    stack.push(result);
                }
            }
        }
        return true;
    }

    private void shuffle(long low, long high) {
        boolean usesSecond = ((low | high) & SECOND_SOURCE) != 0;
        boolean usesFirst = (~(low & high) & SECOND_SOURCE) != 0;
        stack.runEffects();
        Expr[] sources = stack.popValues(4);
        Expr indices = constants.of(low, high);
        if (usesFirst && usesSecond && sources[0] != sources[1]) {
            stack.pushWhole(VectorMethod.of(VectorAccess.SHUFFLE_TWO).call(indices, sources[0], sources[1]));
        } else {
            stack.pushWhole(VectorMethod.of(VectorAccess.SHUFFLE_ONE).call(indices, sources[usesFirst ? 0 : 1]));
        }
    }

    private void access(Opcode opcode) {
        int width = opcode.width();
        if (opcode == Opcode.V128_STORE) {
            stack.runEffects();
            Expr[] operands = stack.popValues(3);
            Expr address = memories.address(operands[0], width);
            stack.evaluate(VectorMethod.of(VectorAccess.STORE).call(Expr.ACTS, address, operands[1]));
            return;
        }
        Expr address = memories.address(stack.pop(), width);
        stack.pushWhole(
                switch (opcode) {
                    case V128_LOAD -> VectorMethod.of(VectorAccess.LOAD).call(Expr.READS, address);
                    case V128_LOAD32_ZERO, V128_LOAD64_ZERO ->
                        apply(Opcode.V128_AND, loadSplat(address, width), laneMask(0, width));
                    case V128_LOAD8X8_S -> apply(Opcode.I16X8_EXTEND_LOW_I8X16_S, loadSplat(address, width));
                    case V128_LOAD8X8_U -> apply(Opcode.I16X8_EXTEND_LOW_I8X16_U, loadSplat(address, width));
                    case V128_LOAD16X4_S -> apply(Opcode.I32X4_EXTEND_LOW_I16X8_S, loadSplat(address, width));
                    case V128_LOAD16X4_U -> apply(Opcode.I32X4_EXTEND_LOW_I16X8_U, loadSplat(address, width));
                    case V128_LOAD32X2_S -> apply(Opcode.I64X2_EXTEND_LOW_I32X4_S, loadSplat(address, width));
                    case V128_LOAD32X2_U -> apply(Opcode.I64X2_EXTEND_LOW_I32X4_U, loadSplat(address, width));
                    default -> loadSplat(address, width);
                });
    }

    private void replaceLane(Opcode opcode) {
        int width = opcode.width();
        stack.runEffects();
        Expr[] operands = stack.popValues(3);
        Expr mask = laneMask(reader.lane(), width);
        if (opcode.immediates() == Immediates.LANE) {
            stack.pushWhole(apply(Opcode.V128_BITSELECT, splat(operands[1], width), operands[0], mask));
        } else {
            Expr loaded = loadSplat(memories.address(operands[0], width), width);
            stack.pushWhole(apply(Opcode.V128_BITSELECT, loaded, operands[1], mask));
        }
    }

    private Expr laneMask(int lane, int width) {
        long bits = (-1L >>> (Long.SIZE - width * Byte.SIZE)) << (lane * width * Byte.SIZE);
        return lane * width < Long.BYTES ? constants.of(bits, 0) : constants.of(0, bits);
    }

    private Expr loadSplat(Expr address, int width) {
        return splat(memories.load(address, width == Long.BYTES ? NumType.I64 : NumType.I32, width, false), width);
    }

    private Expr splat(Expr scalar, int width) {
        Opcode opcode = switch (scalar.kind) {
            case FLOAT -> Opcode.F32X4_SPLAT;
            case DOUBLE -> Opcode.F64X2_SPLAT;
            case LONG -> Opcode.I64X2_SPLAT;
            default -> width == 1 ? Opcode.I8X16_SPLAT : width == 2 ? Opcode.I16X8_SPLAT : Opcode.I32X4_SPLAT;
        };
        return apply(opcode, scalar);
    }

    private Expr apply(Opcode opcode, Expr... operands) {
        return Objects.requireNonNull(VectorMethods.of(opcode, loader)).call(operands);
    }
}
