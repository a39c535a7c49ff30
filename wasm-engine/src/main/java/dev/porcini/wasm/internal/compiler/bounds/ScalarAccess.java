package dev.porcini.wasm.internal.compiler.bounds;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;

import dev.porcini.wasm.internal.compiler.abi.InstanceClass;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.abi.RawAccess.Unit;
import dev.porcini.wasm.internal.compiler.ir.AccessForm;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import org.jspecify.annotations.Nullable;

/** Writes the same instructions as {@link MemoryBounds#address} and {@link RawAccess} would make a tree of. */
public final class ScalarAccess implements AccessForm {
    private static final long LOW_WORD = 0xFFFF_FFFFL;

    /** The forms for one way of reaching memory. Threads may race to fill it, with equal forms. */
    public static final class Forms {
        private final RawAccess raw;
        private final @Nullable ScalarAccess[] forms = new ScalarAccess[4 * Unit.values().length];

        public Forms(RawAccess raw) {
            this.raw = raw;
        }

        public RawAccess raw() {
            return raw;
        }

        @SuppressWarnings("EnumOrdinal") // The array is private to this process.
        ScalarAccess of(Unit unit, boolean isStore, boolean isChecked) {
            int index = 4 * unit.ordinal() + (isStore ? 2 : 0) + (isChecked ? 1 : 0);
            ScalarAccess form = forms[index];
            if (form == null) {
                form = new ScalarAccess(this, unit, isStore, isChecked);
                forms[index] = form;
            }
            return form;
        }
    }

    private final Forms forms;
    private final Unit unit;
    private final Expr[] leading;
    private final Member method;
    private final int width;
    private final boolean isChecked;
    private final boolean usesIntrinsic;

    private ScalarAccess(Forms forms, Unit unit, boolean isStore, boolean isChecked) {
        this.forms = forms;
        this.unit = unit;
        RawAccess raw = forms.raw;
        leading = raw.leadingOperands(unit);
        method = isStore ? raw.putter(unit) : raw.getter(unit);
        width = unit.width();
        this.isChecked = isChecked;
        usesIntrinsic = raw.usesPreconditions();
    }

    /** @param operands the address, and for a store the value */
    Expr on(long offset, int position, Expr... operands) {
        // Two fields of the instance and the calls, then the constants and their additions.
        int size = 7 + (isChecked ? usesIntrinsic ? 9 : 8 : 0);
        for (Expr operand : leading) {
            size += operand.size;
        }
        long added = isChecked ? offset + width - 1 : offset;
        size += operands[0].isConstant() ? 2 : added == 0 ? 5 : added == 1 ? 7 : 9;
        size += !isChecked ? 1 : width > 1 ? 4 : 0;
        return Expr.access(this, method.result(), offset, size, position, operands);
    }

    Expr withoutCheck(Expr access) {
        return forms.of(unit, access.operands.length > 1, false).on(access.constant, access.offset, access.operands);
    }

    @Override
    public boolean loadsChar() {
        return unit == Unit.CHAR;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public boolean isChecked() {
        return isChecked;
    }

    @Override
    public void write(Expr access, Code code) {
        for (Expr operand : leading) {
            code.operand(operand);
        }
        code.instance();
        code.member(InstanceClass.MEMORY_BASE);
        if (isChecked) {
            writeSum(access.operands[0], access.constant + width - 1, code);
            writeCheck(access.offset, code);
            code.instruction(LADD);
            add(1L - width, code);
        } else {
            writeSum(access.operands[0], access.constant, code);
            code.instruction(LADD);
        }
        if (access.operands.length > 1) {
            code.operand(access.operands[1]);
        }
        code.member(method);
    }

    private void writeSum(Expr address, long addend, Code code) {
        if (address.isConstant()) {
            code.constant((address.constant & LOW_WORD) + addend);
            return;
        }
        // A check always gets a widened int, for the sake of C2Workarounds.Bug.WIDENED_INDEX.
        if (address.is(L2I) && !isChecked) {
            code.operand(address.operands[0]);
        } else {
            code.operand(address);
            code.instruction(I2L);
        }
        code.constant(LOW_WORD);
        code.instruction(LAND);
        add(addend, code);
    }

    private void writeCheck(int position, Code code) {
        code.instance();
        code.member(InstanceClass.MEMORY_SIZE);
        if (usesIntrinsic) {
            code.instruction(ACONST_NULL);
        }
        code.position(position);
        code.member(usesIntrinsic ? MemoryBounds.INTRINSIC_CHECK_INDEX : MemoryBounds.CHECK_INDEX);
    }

    private static void add(long addend, Code code) {
        if (addend != 0) {
            code.constant(addend);
            code.instruction(LADD);
        }
    }
}
