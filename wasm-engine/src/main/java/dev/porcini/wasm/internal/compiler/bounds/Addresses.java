package dev.porcini.wasm.internal.compiler.bounds;

import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LSUB;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import org.jspecify.annotations.Nullable;

/** What is known of the low 32 bits of integer expressions, at the present statement of a {@link Walk}. */
final class Addresses {
    static final long ANY = 0xFFFF_FFFFL;

    /** A number that is not known, but is the same wherever it is used. */
    static final class Base {
        CheckElimination.@Nullable Span checked;
    }

    /** The number {@code base + offset}, modulo 2<sup>32</sup>. */
    record Sum(Base base, long offset) {}

    private final Walk walk;
    private final @Nullable Sum[] sums;

    /** For each variable, how far it must be below {@link #ANY}. */
    private final long[] margins;

    Addresses(Walk walk, int variables) {
        this.walk = walk;
        sums = new Sum[variables];
        margins = new long[variables];
    }

    void assign(Variable target, Statement statement) {
        Sum sum = null;
        long greatest = ANY;
        if (target.kind == Kind.INT || target.kind == Kind.LONG) {
            Expr otherwise = statement.otherwise;
            sum = otherwise == null ? sumOf(statement.value) : null;
            greatest = Math.max(greatestOf(statement.value), otherwise == null ? 0 : greatestOf(otherwise));
        }
        sums[target.id] = sum;
        margins[target.id] = ANY - greatest;
        walk.passAssignment(target);
    }

    /** Gives null unless the value is a variable with constants added. */
    @Nullable
    Sum sumOf(Expr value) {
        long offset = 0;
        Expr rest = value;
        while (rest.form == Expr.Form.INSTRUCTION) {
            boolean adds = rest.opcode == IADD || rest.opcode == LADD;
            if ((adds || rest.opcode == ISUB || rest.opcode == LSUB) && rest.operands[1].isConstant()) {
                offset += (adds ? 1L : -1L) * (int) rest.operands[1].constant;
            } else if (rest.opcode != L2I && rest.opcode != I2L && !Exprs.isLowWord(rest)) {
                return null;
            }
            rest = rest.operands[0];
        }
        if (rest.form != Expr.Form.VARIABLE) {
            return null;
        }
        int id = refresh(rest.variable());
        Sum sum = sums[id];
        if (sum == null) {
            sum = new Sum(new Base(), 0);
            sums[id] = sum;
        }
        return offset == 0 ? sum : new Sum(sum.base(), sum.offset() + offset);
    }

    /** The most that the low word can be, unsigned. */
    long greatestOf(Expr value) {
        if (value.form == Expr.Form.INSTRUCTION) {
            return greatestResult(value);
        } else if (value.form == Expr.Form.VARIABLE) {
            return ANY - margins[refresh(value.variable())];
        } else if (value.isConstant()) {
            return value.constant & ANY;
        }
        return value.form == Expr.Form.ACCESS && value.accessForm().loadsChar() ? Character.MAX_VALUE : ANY;
    }

    private long greatestResult(Expr instruction) {
        Expr[] operands = instruction.operands;
        long greatest = switch (instruction.opcode) {
            case L2I, I2L -> greatestOf(operands[0]);
            case IAND, LAND -> Math.min(greatestOf(operands[0]), greatestOf(operands[1]));
            case IADD, LADD -> greatestOf(operands[0]) + greatestOf(operands[1]);
            case IOR, IXOR -> -1L >>> Long.numberOfLeadingZeros(greatestOf(operands[0]) | greatestOf(operands[1]) | 1);
            case IMUL -> greatestOf(operands[0]) * greatestOf(operands[1]);
            case ISHL -> operands[1].isConstant() ? greatestOf(operands[0]) << (operands[1].constant & 31) : ANY;
            case IUSHR -> greatestOf(operands[0]) >>> (operands[1].isConstant() ? operands[1].constant & 31 : 0);
            default -> ANY;
        };
        // A result that can wrap round can be anything.
        return greatest >>> Integer.SIZE == 0 ? greatest : ANY;
    }

    private int refresh(Variable variable) {
        if (!walk.isUnchanged(variable)) {
            sums[variable.id] = null;
            margins[variable.id] = 0;
        }
        return variable.id;
    }
}
