package dev.porcini.wasm.internal.compiler.ir;

import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** An immutable tree of JVM instructions: the operands run in order, then the node's own instruction. */
public final class Expr {
    /** What a node's own instruction is. */
    public enum Form {
        /** Pushes the bits in {@code constant}, or null. */
        CONSTANT,
        VARIABLE,
        /** The {@code opcode} alone or, for {@code newarray}, with {@code constant}. */
        INSTRUCTION,
        /** Calls, reads or writes {@code member}. */
        MEMBER,
        /** Makes an object with the constructor {@code member}. */
        NEW,
        /** The {@code opcode} with {@code className}. */
        TYPED,
        /** Rotates left by {@code constant} with two shifts, which the JIT fuses and need not inline. */
        ROTATE,
        /** The jump {@code opcode} on the operands. Only a branch, a select or a check can use it. */
        CONDITION,
        /** No instruction. It says that its operand checks the {@code range}, and traps if that is out of bounds. */
        CHECKED,
        /** No instruction. It says that its operand is the address of the {@code range}, and relies on an earlier check. */
        UNCHECKED,
        /** A Wasm instruction on whole vectors, which the package {@code lanes} replaces before any pass runs. */
        VECTOR,
        /** A whole load or store in the {@code accessForm}, with its offset in {@code constant}. */
        ACCESS
    }

    /** Effects: depends on something mutable other than variables, or may fail a memory's bounds check. */
    public static final int READS = 1;

    /** Effects: may trap in some other way, or changes something. */
    public static final int ACTS = 2;

    /** Effects: runs unknown code, which may throw a Wasm exception. */
    public static final int CALLS = 4;

    public static final int NO_OFFSET = -1;

    /** What an access holds on the stack below its operands, and then the most that it holds for its check. */
    private static final int SLOTS_BELOW_ADDRESS = 4;

    private static final int SLOTS_AT_CHECK = 9;

    private static final Expr[] NO_OPERANDS = {};

    public static final Expr NULL = constant(Kind.REFERENCE, 0);
    public static final Expr NOTHING = constant(Kind.VOID, 0);

    public final Form form;
    public final Kind kind;
    public final int opcode;
    public final long constant;
    public final Expr[] operands;

    /** The effects of the whole tree. With none, it can be moved or dropped. */
    public final int effects;

    /** The effects of the node's own instruction. */
    public final int ownEffects;

    /** The bits of the variables that the tree reads. */
    public final long reads;

    /** An estimate of the tree's size in bytes. */
    public final int size;

    /** The most slots of the JVM's stack that the tree uses. */
    public final int depth;

    /** The Wasm instruction that a stack trace shows for this node, or {@link #NO_OFFSET}. */
    public final int offset;

    /** An estimate of the heap that the tree takes, without the variables that it shares with others. */
    final int heapBytes;

    private final @Nullable Object subject;

    private Expr(
            Form form,
            Kind kind,
            int opcode,
            long constant,
            @Nullable Object subject,
            Expr[] operands,
            int ownEffects,
            int ownSize,
            int offset) {
        this.form = form;
        this.kind = kind;
        this.opcode = opcode;
        this.constant = constant;
        this.subject = subject;
        this.operands = operands;
        this.offset = offset;
        this.ownEffects = ownEffects;
        int allEffects = ownEffects;
        long allReads = subject instanceof Variable variable ? variable.bit() : 0;
        int allSize = ownSize;
        int allHeapBytes = form == Form.VARIABLE ? 0 : ownHeapBytes(operands, ownEffects);
        int held = form == Form.NEW ? 2 : form == Form.ACCESS ? SLOTS_BELOW_ADDRESS : 0;
        int most = form == Form.ROTATE
                ? 3 * kind.slots()
                : form == Form.ACCESS ? SLOTS_AT_CHECK : Math.max(held, kind.slots());
        for (Expr operand : operands) {
            allEffects |= operand.effects;
            allReads |= operand.reads;
            allSize += operand.size;
            allHeapBytes += operand.heapBytes;
            most = Math.max(most, held + operand.depth);
            held += operand.kind.slots();
        }
        this.effects = allEffects;
        this.reads = allReads;
        this.size = allSize;
        this.depth = most;
        this.heapBytes = allHeapBytes;
    }

    private static int ownHeapBytes(Expr[] operands, int effects) {
        return HeapBudget.EXPRESSION
                + (operands.length == 0 ? 0 : HeapBudget.OPERAND_LIST + HeapBudget.REFERENCE * (operands.length & ~3))
                + ((effects & CALLS) == 0 ? 0 : HeapBudget.CALLEE);
    }

    public static Expr constant(Kind kind, long bits) {
        int size = bits == 0 || bits == 1 ? 1 : kind == Kind.INT && bits == (byte) bits ? 2 : 3;
        return new Expr(Form.CONSTANT, kind, 0, bits, null, NO_OPERANDS, 0, size, NO_OFFSET);
    }

    public static Expr of(int value) {
        return constant(Kind.INT, value);
    }

    public static Expr ofLong(long value) {
        return constant(Kind.LONG, value);
    }

    static Expr read(Variable variable) {
        return new Expr(
                Form.VARIABLE, variable.kind, 0, 0, variable, NO_OPERANDS, 0, variable.id == 0 ? 1 : 2, NO_OFFSET);
    }

    /** An instruction with no effect. */
    public static Expr op(int opcode, Kind kind, Expr... operands) {
        return new Expr(Form.INSTRUCTION, kind, opcode, 0, null, operands, 0, 1, NO_OFFSET);
    }

    public static Expr op(int opcode, Kind kind, int effects, Expr... operands) {
        return new Expr(Form.INSTRUCTION, kind, opcode, 0, null, operands, effects, 1, NO_OFFSET);
    }

    /** A use of a member that has no effect: a pure method, or a field that never changes. */
    public static Expr use(Member member, Expr... operands) {
        return use(member, 0, NO_OFFSET, operands);
    }

    public static Expr use(Member member, int effects, int offset, Expr... operands) {
        int size = member.opcode() == Opcodes.INVOKEINTERFACE ? 5 : 3;
        return new Expr(Form.MEMBER, member.result(), member.opcode(), 0, member, operands, effects, size, offset);
    }

    /** A call that counts as {@code size} bytes, because HotSpot will inline it. */
    public static Expr inlined(Member method, int effects, int size, Expr... operands) {
        return new Expr(Form.MEMBER, method.result(), method.opcode(), 0, method, operands, effects, size, NO_OFFSET);
    }

    /** A write of the field that {@code field} reads. */
    public static Expr put(Member field, Expr object, Expr value) {
        return use(field.setter(), ACTS, NO_OFFSET, object, value);
    }

    public static Expr create(Member constructor, Expr... operands) {
        return new Expr(Form.NEW, Kind.REFERENCE, Opcodes.NEW, 0, constructor, operands, 0, 7, NO_OFFSET);
    }

    /** A new array of the element with this descriptor, which is a primitive or {@code Object}. */
    public static Expr newArray(String element, Expr length) {
        if (element.length() > 1) {
            return typed(Opcodes.ANEWARRAY, Kind.REFERENCE, "java/lang/Object", length);
        }
        return new Expr(
                Form.INSTRUCTION,
                Kind.REFERENCE,
                Opcodes.NEWARRAY,
                arrayTypeCode(element),
                null,
                new Expr[] {length},
                0,
                2,
                NO_OFFSET);
    }

    /** The operand of {@code newarray} for a primitive's descriptor. */
    public static int arrayTypeCode(String element) {
        return Opcodes.T_BOOLEAN + "ZCFDBSIJ".indexOf(element);
    }

    public static Expr ofClass(Class<?> type) {
        return new Expr(
                Form.TYPED, Kind.REFERENCE, Opcodes.LDC, 0, Type.getInternalName(type), NO_OPERANDS, 0, 3, NO_OFFSET);
    }

    /** A cast that is known to succeed. */
    public static Expr cast(String className, Expr value) {
        return typed(Opcodes.CHECKCAST, Kind.REFERENCE, className, value);
    }

    public static Expr isInstance(String className, Expr value) {
        return typed(Opcodes.INSTANCEOF, Kind.INT, className, value);
    }

    private static Expr typed(int opcode, Kind kind, String className, Expr operand) {
        return new Expr(Form.TYPED, kind, opcode, 0, className, new Expr[] {operand}, 0, 3, NO_OFFSET);
    }

    public static Expr rotateLeft(Expr value, int distance) {
        return new Expr(Form.ROTATE, value.kind, 0, distance, null, new Expr[] {value}, 0, 10, NO_OFFSET);
    }

    /** Holds when the jump would be taken on these operands. */
    public static Expr condition(int jump, Expr... operands) {
        return new Expr(Form.CONDITION, Kind.INT, jump, 0, null, operands, 0, 3, NO_OFFSET);
    }

    public static Expr checked(MemoryRange range, Expr check) {
        return new Expr(Form.CHECKED, check.kind, 0, 0, range, new Expr[] {check}, 0, 0, NO_OFFSET);
    }

    public static Expr unchecked(MemoryRange range, Expr address) {
        return new Expr(Form.UNCHECKED, address.kind, 0, 0, range, new Expr[] {address}, 0, 0, NO_OFFSET);
    }

    /** Immediates follow the operands, as constants. */
    public static Expr vector(Opcode instruction, Kind kind, int effects, Expr... operands) {
        return new Expr(Form.VECTOR, kind, 0, 0, instruction, operands, effects, 3, NO_OFFSET);
    }

    /** The operands are the address, and for a store the value. */
    public static Expr access(AccessForm form, Kind kind, long offset, int size, int position, Expr... operands) {
        int effects = operands.length > 1 ? READS | ACTS : READS;
        return new Expr(Form.ACCESS, kind, 0, offset, form, operands, effects, size, position);
    }

    /** The same instruction with one operand replaced. It is this very tree if nothing changes. */
    public Expr withOperand(int position, Expr replacement) {
        if (replacement == operands[position]) {
            return this;
        }
        Expr[] others = operands.clone();
        others[position] = replacement;
        int ownSize = size;
        for (Expr operand : operands) {
            ownSize -= operand.size;
        }
        return new Expr(form, kind, opcode, constant, subject, others, ownEffects, ownSize, offset);
    }

    /** Holds when this condition does, or this integer is not zero. */
    public Expr asCondition() {
        return form == Form.CONDITION ? this : condition(Opcodes.IFNE, this);
    }

    /** Holds when this condition does not, or this integer is zero. */
    public Expr negated() {
        return form == Form.CONDITION ? condition(opposite(opcode), operands) : condition(Opcodes.IFEQ, this);
    }

    /** The JVM numbers its conditional jumps in pairs of opposites. */
    public static int opposite(int jump) {
        return jump >= Opcodes.IFNULL ? jump ^ 1 : ((jump - 1) ^ 1) + 1;
    }

    public boolean isConstant() {
        return form == Form.CONSTANT;
    }

    /** Whether this is a constant or a variable, which can be used any number of times. */
    public boolean isAtom() {
        return form == Form.CONSTANT || form == Form.VARIABLE;
    }

    public boolean is(int instruction) {
        return form == Form.INSTRUCTION && opcode == instruction;
    }

    public Variable variable() {
        return (Variable) Objects.requireNonNull(subject);
    }

    public Member member() {
        return (Member) Objects.requireNonNull(subject);
    }

    public MemoryRange range() {
        return subject instanceof AccessForm access
                ? new MemoryRange(0, operands[0], constant + access.width())
                : (MemoryRange) Objects.requireNonNull(subject);
    }

    public AccessForm accessForm() {
        return (AccessForm) Objects.requireNonNull(subject);
    }

    public Opcode instruction() {
        return (Opcode) Objects.requireNonNull(subject);
    }

    public String className() {
        return (String) Objects.requireNonNull(subject);
    }
}
