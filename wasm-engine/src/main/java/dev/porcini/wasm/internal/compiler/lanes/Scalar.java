package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One scalar value or step of a region. Its operands come before it, and never change. */
final class Scalar {
    /** What a scalar is. */
    enum Form {
        /** The bits in {@code constant}. */
        CONSTANT,
        /** What {@code variable} held at the region's start. */
        HELD,
        /** A scalar instruction of Wasm. */
        INSTRUCTION,
        /** A call of a method with no effects. */
        CALL,
        /** The third operand if a comparison holds of the first two, and otherwise the fourth. */
        SELECT,
        /** A vector, or half of one, at the address that is its operand. It is no value itself, and only says where to load from. */
        MEMORY,
        /** Loads a unit from {@code constant} bytes past an address. */
        LOAD,
        /** Stores a unit of its second operand {@code constant} bytes past the first. */
        STORE,
        /** Assigns its operand to a variable, for later regions. */
        ASSIGN,
        /** The tree of a {@link FlowNode.Role#INPUT}, which runs where it stands. */
        INPUT,
        STATEMENT,
        EXIT
    }

    final Form form;
    final Kind kind;
    final @Nullable Object subject;
    final long constant;
    final Scalar[] operands;

    /** Its place in its region's list. */
    int index;

    /** The least and the greatest value of an {@code int}. */
    long min = Integer.MIN_VALUE;

    long max = Integer.MAX_VALUE;

    /** For a memory, the loads from it and from its neighbours. For a step that may write, those that must come before it. */
    @Nullable
    List<Scalar> loads;

    /** How many of its uses are yet to be written. */
    int uses;

    /** The index of the last scalar that uses it. */
    int lastUser;

    /** Whether the writer has dealt with it, and so with all its operands. */
    boolean isPrepared;

    /** Whether it must be a constant or a variable where it is used. */
    boolean needsAtom;

    /** Whether the value itself leaves the lanes' arithmetic, which matters to the workarounds for C2. */
    boolean isKept;

    /** An estimate of its bytes of code, with those of the operands that are written inside it. */
    int size;

    @Nullable
    Variable variable;

    Scalar(Form form, Kind kind, @Nullable Object subject, long constant, Scalar... operands) {
        this.form = form;
        this.kind = kind;
        this.subject = subject;
        this.constant = constant;
        this.operands = operands;
    }

    /** Whether it happens at its own place in the list, and not merely some time before its users. */
    boolean isStep() {
        return kind == Kind.VOID || form == Form.INPUT;
    }

    boolean isConstant() {
        return form == Form.CONSTANT;
    }

    boolean isConstant(long value) {
        return form == Form.CONSTANT && constant == value;
    }

    boolean is(Opcode instruction) {
        return form == Form.INSTRUCTION && subject == instruction;
    }

    /** Whether it is all ones where a comparison holds and zero elsewhere, or the reverse. */
    boolean isMask() {
        return form == Form.SELECT
                && (kind == Kind.INT || kind == Kind.LONG)
                && ((operands[2].isConstant(-1) && operands[3].isConstant(0))
                        || (operands[2].isConstant(0) && operands[3].isConstant(-1)));
    }

    boolean isWithin(long least, long greatest) {
        return min >= least && max <= greatest;
    }

    Object subject() {
        return Objects.requireNonNull(subject);
    }

    /** Whether another scalar does the same to the same operands. */
    boolean repeats(Scalar other) {
        return form == other.form
                && kind == other.kind
                && Objects.equals(subject, other.subject)
                && constant == other.constant
                && Arrays.equals(operands, other.operands);
    }
}
