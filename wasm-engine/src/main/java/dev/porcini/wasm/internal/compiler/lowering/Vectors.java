package dev.porcini.wasm.internal.compiler.lowering;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The vector instructions, on two {@code long}s. Nothing allocates, in any of the JVM's compilers or its interpreter. */
final class Vectors {
    private static final Expr ZERO = Expr.ofLong(0);

    private final InstructionReader reader;
    private final OperandStack stack;
    private final Memories memories;
    private final @Nullable RegisterVectors registers;
    private final @Nullable LaneVectors lanes;

    Vectors(Translation translation, Memories memories) {

        this.memories = memories;
        reader = translation.reader;
        stack = translation.stack;
        registers = translation.vectorConstants == null
                ? null
                : new RegisterVectors(translation, memories, translation.vectorConstants);
        lanes = translation.vectorForm == VectorForm.LANES ? new LaneVectors(translation, memories) : null;
    }

    void translate(Opcode opcode) {
        if (lanes != null) {
            lanes.translate(opcode);
            return;
        }
        if (registers != null && registers.translate(opcode)) {
            return;
        }
        switch (opcode.immediates()) {
            case V128 -> stack.pushVector(Expr.ofLong(reader.constant()), Expr.ofLong(reader.constantHigh()));
            case SHUFFLE -> {
                Expr[] halves = stack.popAtoms(4);
                stack.pushVector(
                        stack.hold(shuffle(halves, reader.constant())),
                        stack.hold(shuffle(halves, reader.constantHigh())));
            }
            case MEMARG -> access(opcode);
            case MEMARG_LANE -> accessLane(opcode);
            case LANE -> lane(opcode);
            default -> compute(opcode);
        }
    }

    private void compute(Opcode opcode) {
        Operands types = Objects.requireNonNull(opcode.operands());
        int parts = Kind.parts(List.<ValType>of(types.params()));
        switch (opcode) {
            case V128_NOT -> {
                Expr[] halves = stack.pop(2);
                stack.pushVector(not(halves[0]), not(halves[1]));
            }
            case V128_AND, V128_OR, V128_XOR, V128_ANDNOT -> {
                Expr[] halves = stack.popPure(4);
                stack.pushVector(bitwise(opcode, halves[0], halves[2]), bitwise(opcode, halves[1], halves[3]));
            }
            default -> {
                OperationMethods operation = OperationMethods.of(opcode);
                if (types.results()[0] != NumType.V128) {
                    stack.push(Expr.use(operation.low(), stack.pop(parts)));
                } else if (operation.high() != null) {
                    operation.pushPair(stack, stack.popAtoms(parts), true);
                } else {
                    computeByHalves(operation.low(), types.params(), stack.popPure(parts));
                }
            }
        }
    }

    private void computeByHalves(Member method, NumType[] types, Expr[] parts) {
        Expr[] lows = new Expr[types.length];
        Expr[] highs = new Expr[types.length];
        for (int i = 0, next = 0; i < types.length; i++) {
            lows[i] = types[i] == NumType.V128 ? parts[next++] : stack.share(parts[next++]);
            highs[i] = types[i] == NumType.V128 ? parts[next++] : lows[i];
        }
        stack.pushVector(Expr.use(method, lows), Expr.use(method, highs));
    }

    private static Expr not(Expr half) {
        return Exprs.binary(IXOR, half, -1);
    }

    private static Expr bitwise(Opcode opcode, Expr left, Expr right) {
        int operation = opcode == Opcode.V128_OR ? IOR : opcode == Opcode.V128_XOR ? IXOR : IAND;
        return Exprs.binary(operation, left, opcode == Opcode.V128_ANDNOT ? not(right) : right);
    }

    /** Bytes that come from one half and move the same distance need one shift and one mask between them. */
    private static Expr shuffle(Expr[] sources, long indices) {
        Expr result = null;
        for (int done = 0; done != 0xFF; ) {
            int first = Integer.numberOfTrailingZeros(~done);
            int index = byteAt(indices, first);
            long mask = 0;
            for (int i = first; i < Long.BYTES; i++) {
                if (byteAt(indices, i) - i == index - first && byteAt(indices, i) / Long.BYTES == index / Long.BYTES) {
                    mask |= 0xFFL << (Byte.SIZE * i);
                    done |= 1 << i;
                }
            }
            Expr term = moveBits(sources[index / Long.BYTES], Byte.SIZE * (first - index % Long.BYTES), mask);
            result = result == null ? term : Exprs.binary(IOR, result, term);
        }
        return Objects.requireNonNull(result);
    }

    private static int byteAt(long bytes, int position) {
        return (int) (bytes >>> (Byte.SIZE * position)) & 0xFF;
    }

    /** Shifts left, or right for a negative distance, and keeps the bits of a mask. */
    private static Expr moveBits(Expr half, int distance, long mask) {
        if (half.isConstant()) {
            return Expr.ofLong((distance >= 0 ? half.constant << distance : half.constant >>> -distance) & mask);
        }
        Expr moved = distance == 0 ? half : Exprs.binary(distance > 0 ? ISHL : IUSHR, half, Math.abs(distance));
        return mask == (distance >= 0 ? -1L << distance : -1L >>> -distance) ? moved : Exprs.binary(IAND, moved, mask);
    }

    private void lane(Opcode opcode) {
        int lanes = Long.BYTES / opcode.width();
        int half = reader.lane() / lanes;
        Expr lane = Expr.of(reader.lane() % lanes);
        Member method = OperationMethods.of(opcode).low();
        if (Objects.requireNonNull(opcode.operands()).params().length == 1) {
            stack.push(Expr.use(method, stack.popPure(2)[half], lane));
        } else {
            Expr[] parts = stack.popPure(3);
            parts[half] = Expr.use(method, parts[half], parts[2], lane);
            stack.pushVector(parts[0], parts[1]);
        }
    }

    private void accessLane(Opcode opcode) {
        int width = opcode.width();
        int half = 1 + reader.lane() * width / Long.BYTES;
        int shift = reader.lane() * width * Byte.SIZE % Long.SIZE;
        Expr[] parts = stack.popPure(3);
        Expr address = memories.address(parts[0], width);
        if (Objects.requireNonNull(opcode.operands()).results().length == 0) {
            stack.evaluate(memories.store(address, moveBits(parts[half], -shift, -1L >>> shift), width));
            return;
        }
        long mask = (-1L >>> (Long.SIZE - width * Byte.SIZE)) << shift;
        Expr loaded = moveBits(stack.hold(memories.load(address, NumType.I64, width, true)), shift, -1L << shift);
        parts[half] = Exprs.binary(IOR, moveBits(parts[half], 0, ~mask), loaded);
        stack.pushVector(parts[1], parts[2]);
    }

    private void access(Opcode opcode) {
        int width = opcode.width();
        if (opcode == Opcode.V128_STORE) {
            Expr[] parts = stack.popPure(3);
            Expr address = holdAddress(memories.address(parts[0], width));
            stack.evaluate(memories.store(address, parts[1], Long.BYTES));
            stack.evaluate(memories.store(Exprs.plus(address, Long.BYTES), parts[2], Long.BYTES));
            return;
        }
        Expr address = memories.address(stack.pop(), width);
        if (opcode == Opcode.V128_LOAD) {
            Expr held = holdAddress(address);
            stack.pushVector(
                    memories.load(held, NumType.I64, Long.BYTES, true),
                    memories.load(Exprs.plus(held, Long.BYTES), NumType.I64, Long.BYTES, true));
            return;
        }
        Expr loaded = stack.hold(memories.load(address, NumType.I64, width, true));
        switch (opcode) {
            case V128_LOAD32_ZERO, V128_LOAD64_ZERO -> stack.pushVector(loaded, ZERO);
            case V128_LOAD8X8_S -> widen(Opcode.I16X8_EXTEND_LOW_I8X16_S, loaded);
            case V128_LOAD8X8_U -> widen(Opcode.I16X8_EXTEND_LOW_I8X16_U, loaded);
            case V128_LOAD16X4_S -> widen(Opcode.I32X4_EXTEND_LOW_I16X8_S, loaded);
            case V128_LOAD16X4_U -> widen(Opcode.I32X4_EXTEND_LOW_I16X8_U, loaded);
            case V128_LOAD32X2_S -> widen(Opcode.I64X2_EXTEND_LOW_I32X4_S, loaded);
            case V128_LOAD32X2_U -> widen(Opcode.I64X2_EXTEND_LOW_I32X4_U, loaded);
            default -> {
                // Multiplying by a one in each lane repeats the value.
                long ones = Long.divideUnsigned(-1, -1L >>> (Long.SIZE - width * Byte.SIZE));
                Expr repeated = stack.hold(Exprs.binary(IMUL, loaded, ones));
                stack.pushVector(repeated, repeated);
            }
        }
    }

    private void widen(Opcode extension, Expr low) {
        OperationMethods.of(extension).pushPair(stack, new Expr[] {low, ZERO}, true);
    }

    /** An address with no check of its own relies on an earlier one, which must have run before the address exists. */
    private Expr holdAddress(Expr address) {
        stack.runEffects();
        return stack.hold(address);
    }
}
