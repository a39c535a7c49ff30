package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.V128;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thing that a region does. It reads other nodes, and no vector variable. */
final class FlowNode {
    /** What a node is. The operands of the last three are the scalars that its trees take from vectors, in order. */
    enum Role {
        /** The vector that {@code web} brings into the region. */
        ARRIVAL,
        /** Hands its operand to {@code web}. */
        DEPARTURE,
        /** The vector {@code instruction}. */
        INSTRUCTION,
        /** The second operand if the first is not zero, and otherwise the third. */
        CHOICE,
        /** The scalar {@code tree}, as an operand of another node. */
        INPUT,
        /** The scalar {@code statement}. */
        STATEMENT,
        /** The region's exit, with {@code tree} as its value if it has one. */
        EXIT
    }

    final Role role;
    final FlowNode[] operands;
    final boolean isVector;
    private final @Nullable Object subject;

    /** The layout that its users want, if any has a wish. */
    @Nullable
    LaneLayout wanted;

    /** The layout that it computes in, or that its bytes are in. It is null where one is as good as another. */
    @Nullable
    LaneLayout layout;

    /** What {@link Expansion} made of it. */
    @Nullable
    VectorBytes bytes;

    @Nullable
    Scalar scalar;

    FlowNode(Role role, boolean isVector, @Nullable Object subject, FlowNode... operands) {
        this.role = role;
        this.isVector = isVector;
        this.subject = subject;
        this.operands = operands;
    }

    Web web() {
        return (Web) Objects.requireNonNull(subject);
    }

    LaneInstruction instruction() {
        return (LaneInstruction) Objects.requireNonNull(subject);
    }

    Expr tree() {
        return (Expr) Objects.requireNonNull(subject);
    }

    @Nullable
    Object subject() {
        return subject;
    }

    boolean is(Opcode opcode) {
        return role == Role.INSTRUCTION && instruction().opcode() == opcode;
    }

    /** Both halves, if this vector is a constant. */
    long @Nullable [] constant() {
        if (role == Role.ARRIVAL) {
            return web().constant;
        }
        return is(Opcode.V128_CONST) && operands[0].isConstantInput() && operands[1].isConstantInput()
                ? new long[] {operands[0].tree().constant, operands[1].tree().constant}
                : null;
    }

    /** For a shuffle, or a swizzle with constant indices, the operands' byte that each byte takes. A negative one is a zero. */
    byte @Nullable [] picks() {
        boolean shuffles = is(Opcode.I8X16_SHUFFLE);
        long[] indices = shuffles
                ? new long[] {operands[2].tree().constant, operands[3].tree().constant}
                : is(Opcode.I8X16_SWIZZLE) || is(Opcode.I8X16_RELAXED_SWIZZLE) ? operands[1].constant() : null;
        if (indices == null) {
            return null;
        }
        byte[] picks = new byte[V128.BYTES];
        for (int i = 0; i < picks.length; i++) {
            byte index = (byte) (indices[i / Long.BYTES] >>> (i % Long.BYTES * Byte.SIZE));
            picks[i] = shuffles || index < V128.BYTES ? index : -1;
        }
        return picks;
    }

    private boolean isConstantInput() {
        return role == Role.INPUT && tree().isConstant();
    }
}
