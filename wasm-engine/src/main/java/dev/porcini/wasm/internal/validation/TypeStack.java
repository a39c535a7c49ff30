package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.Arrays;

/** The types of the operands, as in the specification's validation algorithm. */
final class TypeStack {
    private final ModuleTypes types;
    private final Limits limits;
    private final int[] wanted = new int[5];

    /** Never longer than the limit on operands, so that only growth has to check it. */
    int[] values;

    int size;

    /** The height below which operands belong to outer blocks. */
    int floor;

    /** Whether the rest of the current block cannot be reached, so that any operands may be taken from its floor. */
    boolean unreachable;

    TypeStack(ModuleTypes types, Limits limits) {
        this.types = types;
        this.limits = limits;
        values = new int[(int) Math.min(256, limits.get(ImplementationLimit.OPERANDS))];
    }

    void push(int type) {
        if (size == values.length) {
            reserve(1);
        }
        values[size++] = type;
    }

    void push(int[] pushed) {
        push(pushed, pushed.length);
    }

    void push(int[] pushed, int count) {
        if (count > values.length - size) {
            reserve(count);
        }
        System.arraycopy(pushed, 0, values, size, count);
        size += count;
    }

    private void reserve(int count) {
        limits.check(ImplementationLimit.OPERANDS, size + count, Invalid.UNPLACED);
        values = Arrays.copyOf(values, (int) Math.min(2L * (size + count), limits.get(ImplementationLimit.OPERANDS)));
    }

    void markUnreachable() {
        size = floor;
        unreachable = true;
    }

    /** The type that has {@code depth} others above it, or bottom where the block has too few. */
    int peek(int depth) {
        return size - depth > floor ? values[size - depth - 1] : TypeCodes.BOTTOM;
    }

    int popAny() {
        if (size > floor) {
            return values[--size];
        }
        Invalid.require(unreachable, "type mismatch: instruction requires an operand but stack has []");
        return TypeCodes.BOTTOM;
    }

    int popReference() {
        int type = popAny();
        if (type == TypeCodes.BOTTOM) {
            return TypeCodes.reference(false, TypeCodes.BOTTOM_HEAP);
        }
        if (!TypeCodes.isReference(type)) {
            throw Invalid.because(
                    "type mismatch: instruction requires reference type but stack has ", TypeCodes.show(type));
        }
        return type;
    }

    void pop(int type) {
        wanted[0] = type;
        popFirst(wanted, 1);
    }

    void pop(int first, int second) {
        wanted[0] = first;
        wanted[1] = second;
        popFirst(wanted, 2);
    }

    void pop(int first, int second, int third) {
        wanted[0] = first;
        wanted[1] = second;
        wanted[2] = third;
        popFirst(wanted, 3);
    }

    void pop(int[] expected) {
        popFirst(expected, expected.length);
    }

    void popFirst(int[] expected, int count) {
        size -= check(expected, count);
    }

    void popRepeated(int type, int count) {
        // One pop at the floor tells all that more would.
        for (int left = Math.min(count, size - floor + 1); left > 0; left--) {
            pop(type);
        }
    }

    /** Applies a signature from the instruction table, given the address type if it takes one. */
    void apply(Operands signature, int address) {
        int count = 0;
        if (signature.takesAddress()) {
            wanted[count++] = address;
        }
        for (NumType param : signature.params()) {
            wanted[count++] = TypeCodes.of(param);
        }
        popFirst(wanted, count);
        for (NumType result : signature.results()) {
            push(TypeCodes.of(result));
        }
    }

    /** Checks the top operands against the first {@code count} expected types, and returns how many are there. */
    int check(int[] expected, int count) {
        int present = Math.min(count, size - floor);
        if ((present < count && !unreachable)
                || !types.match(values, size - present, expected, count - present, present)) {
            throw mismatch("instruction", TypeCodes.show(expected, 0, count), size - present);
        }
        return present;
    }

    /** Takes a block's results, which must be all that it has left. */
    void popExactly(int[] results) {
        int present = check(results, results.length);
        if (size - present != floor) {
            throw mismatch("block", TypeCodes.show(results), floor);
        }
        size = floor;
    }

    private ModuleException mismatch(String subject, Object required, int from) {
        return Invalid.because(
                "type mismatch: ",
                subject,
                " requires ",
                required,
                " but stack has ",
                TypeCodes.show(values, from, size));
    }
}
