package dev.porcini.wasm.internal.compiler.passes;

import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SASTORE;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the shapes that HotSpot's C2 compiles wrongly into equal ones that it gets right. The bugs are in JDK 25.0.3,
 * and stored code may run on any JDK 25, so nothing here depends on the JVM that is running.
 *
 * <p>C2 inlines and propagates constants before it makes these mistakes. So an operand that is no constant here may be
 * one by then, and a value that is stored, passed or returned may reach a loop that this graph does not show.
 */
public final class C2Workarounds {
    /** The system property that names the {@link Bug}s to leave in, so that a test can show them. */
    public static final String LEFT_IN = "porcini.leaveC2Bugs";

    /** The bugs, each with its numbers in OpenJDK's tracker. */
    public enum Bug {
        /**
         * JDK-8386591, JDK-8386830 and JDK-8385855. C2 drops a mask of {@code 0x7fff} or a sign extension from a loop's
         * counter, where it wrongly believes that the counter never wraps.
         */
        TRUNCATED_COUNTER,

        /** JDK-8346420. C2 merges {@code x < a || x > b} into one unsigned test, whose limit overflows on the whole range. */
        WHOLE_RANGE,

        /** JDK-8385157. C2 merges a signed and an unsigned comparison of two values that stand in opposite orders. */
        MIXED_SIGNS,

        /**
         * JDK-8376400. C2 merges a comparison that chose an inlined function's result with the caller's next one. When the
         * second fails for the first time, it resumes the interpreter as if the first had.
         */
        MERGED_CHOICE,

        /** JDK-8384963. Once C2 has vectorized a product of masked values, it takes a negative mask for a 32-bit one. */
        NEGATIVE_MASK,

        /**
         * No public number; mended by JDK 25.0.5.1, in {@code PhaseIdealLoop::is_scaled_iv}. C2 takes a bounds check out of a loop as if a
         * widened 32-bit product of the counter could not have overflowed.
         */
        WIDENED_INDEX;

        private final boolean isAvoided = !System.getProperty(LEFT_IN, "").contains(name());
    }

    private static final int COUNTER_MASK = 0x7FFF;

    /** HotSpot inlines no method of more than 325 bytes, and a graph's size is an estimate. */
    private static final int MAX_INLINED_SIZE = 400;

    private C2Workarounds() {}

    static void run(Graph graph) {
        boolean mayBeInlined = graph.size() <= MAX_INLINED_SIZE;
        for (Block block : graph.blocks) {
            for (int i = 0; i < block.statements.size(); i++) {
                Statement statement = block.statements.get(i);
                Statement rewritten = rewrite(statement, mayBeInlined);
                if (rewritten != statement) {
                    block.replace(i, rewritten);
                }
            }
            Expr value = block.value;
            if (value != null) {
                block.replaceValue(
                        block.exit == Block.Exit.BRANCH
                                ? comparison(rewrite(value, false), mayBeInlined && choosesConstant(block))
                                : rewrite(value, block.exit == Block.Exit.RETURN));
            }
        }
    }

    private static Statement rewrite(Statement statement, boolean mayBeInlined) {
        Expr value = rewrite(statement.value, statement.target != null && !statement.isOperand);
        if (statement.condition == null) {
            return value == statement.value ? statement : statement.with(null, value, null);
        }
        Expr condition = rewrite(statement.condition, false);
        if (statement.otherwise == null) {
            // The only order that is tested here is an array's bounds check, which C2 must see as it is to optimize it.
            return statement.with(condition, value, null);
        }
        return statement.with(
                comparison(condition, mayBeInlined && !selectsOperand(statement, condition)),
                value,
                rewrite(statement.otherwise, true));
    }

    /** @param isKept whether the value itself is assigned, stored, passed or returned, and so can be a loop's counter */
    private static Expr rewrite(Expr expr, boolean isKept) {
        if (expr.operands.length == 0) {
            return expr;
        }
        boolean keepsOperands = (expr.ownEffects & Expr.ACTS) != 0 || (isKept && isConversion(expr));
        Expr result = expr;
        for (int i = 0; i < expr.operands.length; i++) {
            boolean isAddress = i == 0 && expr.form == Expr.Form.ACCESS;
            result = result.withOperand(i, rewrite(expr.operands[i], keepsOperands && !isAddress));
        }
        if (Bug.TRUNCATED_COUNTER.isAvoided && (isCounterMask(result) || (isKept && mayTruncate(result)))) {
            return opaque(result);
        } else if (Bug.TRUNCATED_COUNTER.isAvoided && ((isKept && result.is(I2S)) || storesShort(result))) {
            return hideSum(result);
        } else if (Bug.NEGATIVE_MASK.isAvoided && mayMultiplyMasked(result)) {
            return result.withOperand(0, opaque(result.operands[0]));
        } else if (Bug.WIDENED_INDEX.isAvoided && result.form == Expr.Form.CHECKED) {
            return hideIndex(result);
        }
        return result;
    }

    /** The same value, in a form that C2 cannot see through: adding the sign bit flips it, as the {@code xor} does. */
    private static Expr opaque(Expr value) {
        return Exprs.binary(IXOR, Exprs.plus(value, signBit(value)), signBit(value));
    }

    private static long signBit(Expr value) {
        return value.kind == Kind.LONG ? Long.MIN_VALUE : Integer.MIN_VALUE;
    }

    // TRUNCATED_COUNTER

    private static boolean isConversion(Expr expr) {
        return expr.is(I2L) || expr.is(L2I) || Exprs.isLowWord(expr);
    }

    /** Whatever combines masks into {@code 0x7fff} has one with these low bits. They are rare, so each is rewritten. */
    private static boolean isCounterMask(Expr expr) {
        if (expr.is(IAND) || expr.is(LAND)) {
            Expr mask = expr.operands[expr.operands[0].isConstant() ? 0 : 1];
            return mask.isConstant() && (mask.constant & 0xFFFF) == COUNTER_MASK;
        }
        return (expr.is(IREM) || expr.is(LREM)) && Math.abs(expr.operands[1].constant) == COUNTER_MASK + 1;
    }

    /** Whether C2 could reduce an {@code int} to a sum that is masked with {@code 0x7fff} or sign-extended. */
    private static boolean mayTruncate(Expr expr) {
        if (expr.form == Expr.Form.MEMBER) {
            return expr.member().name().startsWith("rem");
        } else if (expr.form != Expr.Form.INSTRUCTION) {
            return false;
        }
        Expr last = expr.operands[expr.operands.length - 1];
        return switch (expr.opcode) {
            case IAND -> !last.isConstant() && !expr.operands[0].isConstant();
            case L2I -> last.is(LAND) && !last.operands[1].isConstant();
            case ISHR -> !last.isConstant() || (last.constant & 31) == 16 || (last.constant & 31) == 8;
            case IUSHR -> !last.isConstant() || (last.constant & 31) == 17;
            default -> false;
        };
    }

    /** C2 turns a load that follows such a store into a sign extension. A store to memory has an {@code i2s}. */
    private static boolean storesShort(Expr expr) {
        return expr.is(SASTORE)
                || (expr.opcode == PUTFIELD && expr.member().descriptor().equals("S"));
    }

    /** Flips a bit that the narrowing to 16 bits drops, unless what is narrowed is plainly no sum. */
    private static Expr hideSum(Expr narrowing) {
        int last = narrowing.operands.length - 1;
        Expr value = narrowing.operands[last];
        boolean isArithmetic = value.form == Expr.Form.INSTRUCTION && value.opcode >= IMUL && value.opcode <= LXOR;
        return value.isConstant() || isArithmetic
                ? narrowing
                : narrowing.withOperand(last, Exprs.binary(IXOR, value, 1 << Short.SIZE));
    }

    // NEGATIVE_MASK

    private static boolean mayMultiplyMasked(Expr expr) {
        boolean multipliesLongs = expr.is(LMUL)
                || (expr.form == Expr.Form.MEMBER
                        && expr.member().name().startsWith("mul")
                        && expr.member().owner().contains("/I64"));
        return multipliesLongs
                && mayBeMasked(expr.operands[0])
                && mayBeMasked(expr.operands[1])
                && !(Exprs.isLowWord(expr.operands[0]) && Exprs.isLowWord(expr.operands[1]));
    }

    private static boolean mayBeMasked(Expr factor) {
        return !(factor.isConstant() || factor.is(I2L) || factor.is(LADD) || factor.is(LMUL) || factor.is(LXOR));
    }

    // WIDENED_INDEX

    /** Hides from C2 how the index of a bounds check follows a loop's counter. */
    private static Expr hideIndex(Expr checked) {
        Expr address = checked.range().address();
        Expr call = checked.operands[0];
        if (address.kind == Kind.LONG && !address.isConstant()) {
            return checked.withOperand(0, call.withOperand(0, opaque(call.operands[0])));
        }
        return address.is(L2I) ? checked.withOperand(0, call.withOperand(0, narrowFirst(call.operands[0]))) : checked;
    }

    /** C2 can drop the mask that takes the low word of a {@code long}, but not one on an {@code int} that it has widened. */
    private static Expr narrowFirst(Expr index) {
        return index.withOperand(
                0, index.is(LADD) ? narrowFirst(index.operands[0]) : Exprs.signExtend(Exprs.wrap(index)));
    }

    // WHOLE_RANGE, MIXED_SIGNS and MERGED_CHOICE

    /** @param isChoice whether the condition may choose between constants, in a function that may be inlined */
    private static Expr comparison(Expr condition, boolean isChoice) {
        int jump = condition.opcode;
        Expr first = condition.operands[0];
        if (jump >= IF_ICMPLT && jump <= IF_ICMPLE) {
            return intOrder(condition, first, condition.operands[1], jump - IF_ICMPEQ + IFEQ, isChoice);
        } else if (jump < IFLT || jump > IFLE) {
            return condition;
        } else if (first.is(LCMP)) {
            return longOrder(condition, first.operands[0], first.operands[1]);
        }
        boolean comparesFloats = first.operands.length == 2 && first.opcode > LCMP && first.opcode < IFEQ;
        return comparesFloats ? condition : intOrder(condition, first, Expr.of(0), jump, isChoice);
    }

    /** The bugs in merging are in C2's comparisons of {@code int}s, so comparing {@code long}s avoids them. */
    private static Expr intOrder(Expr condition, Expr left, Expr right, int jump, boolean isChoice) {
        boolean hasConstant = left.isConstant() || right.isConstant();
        boolean avoidsChoice = isChoice && Bug.MERGED_CHOICE.isAvoided;
        Expr unsignedLeft = unbiased(left);
        Expr unsignedRight = unbiased(right);
        if (unsignedLeft != null && unsignedRight != null) {
            if (avoidsChoice || (!hasConstant && Bug.MIXED_SIGNS.isAvoided)) {
                return Exprs.compare(jump, Exprs.unsigned(unsignedLeft), Exprs.unsigned(unsignedRight));
            }
        } else if (avoidsChoice) {
            // Were they only widened, C2 would narrow them again.
            return Exprs.compare(
                    jump,
                    Exprs.binary(ISHL, Exprs.signExtend(left), 1),
                    Exprs.binary(ISHL, Exprs.signExtend(right), 1));
        }
        boolean includesLimit = condition.opcode == IF_ICMPGT || condition.opcode == IF_ICMPLE;
        return includesLimit && !hasConstant && Bug.WHOLE_RANGE.isAvoided ? reversed(condition) : condition;
    }

    /** With only {@code <} and {@code >=}, any range that C2 makes of two tests leaves out its upper end. */
    private static Expr reversed(Expr condition) {
        int jump = condition.opcode == IF_ICMPGT ? IF_ICMPLT : IF_ICMPGE;
        Expr left = condition.operands[0];
        Expr right = condition.operands[1];
        return left.isAtom() || right.isAtom()
                ? Expr.condition(jump, right, left)
                : Expr.condition(jump, Expr.op(SWAP, Kind.INT, left, right));
    }

    /** C2 turns the sums into one unsigned comparison, and does not do so with {@code xor}. */
    private static Expr longOrder(Expr condition, Expr left, Expr right) {
        Expr unsignedLeft = left.isConstant() ? null : unbiased(left);
        Expr unsignedRight = right.isConstant() ? null : unbiased(right);
        return unsignedLeft == null || unsignedRight == null || !Bug.MIXED_SIGNS.isAvoided
                ? condition
                : Exprs.compare(
                        condition.opcode,
                        Exprs.binary(IXOR, unsignedLeft, Long.MIN_VALUE),
                        Exprs.binary(IXOR, unsignedRight, Long.MIN_VALUE));
    }

    /** The operand that {@link Exprs#compareUnsigned} would have made this of, if there is one. */
    private static @Nullable Expr unbiased(Expr value) {
        if (value.isConstant()) {
            return Exprs.plus(value, signBit(value));
        }
        boolean addsSignBit = value.is(value.kind.adapt(IADD))
                && value.operands[1].isConstant()
                && value.operands[1].constant == signBit(value);
        return addsSignBit ? value.operands[0] : null;
    }

    /** A minimum, a maximum or a clamp tells C2 nothing about a later test, and is one instruction in its plain form. */
    private static boolean selectsOperand(Statement select, Expr condition) {
        for (Expr operand : condition.operands) {
            if (!operand.isConstant() && (operand == select.value || operand == select.otherwise)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a branch has an arm that does nothing but set or return values, one of them a constant. */
    private static boolean choosesConstant(Block branch) {
        boolean chooses = false;
        for (Block arm : branch.targets) {
            if (arm.index <= branch.index) {
                return false;
            }
            boolean isPure = arm.exit == Block.Exit.JUMP || arm.exit == Block.Exit.RETURN;
            boolean hasConstant = arm.value != null && arm.value.isConstant();
            for (Statement statement : arm.statements) {
                isPure &= statement.effects() == 0;
                hasConstant |= statement.value.isConstant();
            }
            chooses |= isPure && hasConstant;
        }
        return chooses;
    }
}
