package dev.porcini.wasm.internal.compiler.bounds;

import static org.objectweb.asm.Opcodes.IADD;

import dev.porcini.wasm.internal.compiler.abi.InstanceClass;
import dev.porcini.wasm.internal.compiler.abi.Linkage;
import dev.porcini.wasm.internal.compiler.abi.RawAccess.Unit;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.MemoryRange;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import org.jspecify.annotations.Nullable;

/** Turns the address operands of one function's loads and stores into machine addresses, checked where they must be. */
public final class MemoryBounds {
    /** No memory is this large, and two such numbers add up without overflow. */
    private static final long UNREACHABLE_OFFSET = 1L << 61;

    private static final Member BASE = Member.field(Memory.class, "base");
    private static final Member SIZE = Member.field(Memory.class, "size");
    static final Member CHECK_INDEX = Member.staticMethod("java/util/Objects", "checkIndex", "(JJ)J");

    /** The intrinsic that the public method wraps, which leaves HotSpot nothing to inline. */
    static final Member INTRINSIC_CHECK_INDEX = Member.staticMethod(
            "jdk/internal/util/Preconditions", "checkIndex", "(JJLjava/util/function/BiFunction;)J");

    private final Linkage linkage;
    private final ScalarAccess.Forms forms;
    private final boolean usesIntrinsic;
    private final Expr instance;
    private final CheckedRanges checkedRanges;

    public MemoryBounds(Linkage linkage, ScalarAccess.Forms forms, Expr instance, CheckedRanges checkedRanges) {
        this.linkage = linkage;
        this.forms = forms;
        this.usesIntrinsic = forms.raw().usesPreconditions();
        this.instance = instance;
        this.checkedRanges = checkedRanges;
    }

    /**
     * A whole load, or with a value a whole store.
     *
     * @param position the instruction's offset in the module
     */
    public Expr access(int memory, Expr operand, long offset, Unit unit, @Nullable Expr value, int position) {
        if (memory != 0 || operand.kind != Kind.INT) {
            Expr address = address(memory, operand, offset, unit.width(), position);
            return value == null ? forms.raw().get(unit, address) : forms.raw().put(unit, address, value);
        }
        boolean isChecked = needsCheck(new MemoryRange(0, operand, offset + unit.width()), position);
        ScalarAccess form = forms.of(unit, value != null, isChecked);
        return value == null ? form.on(offset, position, operand) : form.on(offset, position, operand, value);
    }

    /**
     * The machine address of an access.
     *
     * @param position the instruction's offset in the module
     */
    public Expr address(int memory, Expr operand, long memoryOffset, int width, int position) {
        long offset = memoryOffset < 0 || memoryOffset > UNREACHABLE_OFFSET ? UNREACHABLE_OFFSET : memoryOffset;
        MemoryRange range = new MemoryRange(memory, operand, offset + width);
        Expr base = memory == 0 ? Expr.use(InstanceClass.MEMORY_BASE, instance) : Expr.use(BASE, memory(memory));
        Expr start = Exprs.unsigned(operand);
        if (!needsCheck(range, position)) {
            return Expr.unchecked(range, Exprs.binary(IADD, base, Exprs.plus(start, offset)));
        }
        Expr size = memory == 0
                ? Expr.use(InstanceClass.MEMORY_SIZE, Expr.READS, Expr.NO_OFFSET, instance)
                : Expr.use(SIZE, Expr.READS, Expr.NO_OFFSET, memory(memory));
        long last = offset + width - 1;
        if (operand.kind == Kind.LONG) {
            // Adding to a 64-bit address could wrap round, so the size gives way instead.
            Expr checked = Expr.checked(range, checkIndex(start, Exprs.plus(size, -last), position));
            return Exprs.plus(Exprs.binary(IADD, base, checked), offset);
        }
        Expr lastByte = Expr.checked(range, checkIndex(Exprs.plus(start, last), size, position));
        return Exprs.plus(Exprs.binary(IADD, base, lastByte), 1L - width);
    }

    private boolean needsCheck(MemoryRange range, int position) {
        if (!range.address().isConstant()) {
            return range.memory() != 0 || checkedRanges.needsCheck(range.address(), range.end(), position);
        }
        long start = Exprs.unsigned(range.address()).constant;
        return start < 0 || start > minimumSize(linkage.module().memories().get(range.memory())) - range.end();
    }

    /** A number of bytes that every memory of a type has. */
    static long minimumSize(MemoryType type) {
        return Math.min(type.size().minimum() & Long.MAX_VALUE, Integer.MAX_VALUE) << type.pageSizeLog2();
    }

    /** Yields {@code index} if it is below {@code length}, and otherwise throws what {@code Trap.translate} expects. */
    private Expr checkIndex(Expr index, Expr length, int position) {
        return usesIntrinsic
                ? Expr.use(INTRINSIC_CHECK_INDEX, Expr.READS, position, index, length, Expr.NULL)
                : Expr.use(CHECK_INDEX, Expr.READS, position, index, length);
    }

    private Expr memory(int index) {
        return linkage.instanceClass().memory(instance, index);
    }
}
