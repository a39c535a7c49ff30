package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.trap.RangeChecks;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.TableType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A table. Indices and counts are unsigned 64-bit numbers, whatever the address type. */
public final class Table extends WasmObject implements External {
    private static final WasmFunction[] NO_FUNCTIONS = {};

    private final TableType type;
    private final long maximum;

    /** Longer than the table, so that growth by one is cheap. The spare entries are null. */
    private @Nullable Object[] elements;

    /** The same array in a table of functions, typed so that an indirect call needs no cast. */
    private @Nullable WasmFunction[] functions = NO_FUNCTIONS;

    private int size;

    /** @throws ResourceException if the minimum is past the limit or does not fit */
    public Table(TableType type, @Nullable Object initial, Limits limits) {
        this.type = type;
        this.maximum = type.size().maximumWithin(limits.get(ImplementationLimit.TABLE_SIZE));
        elements = Matching.top(type.element().heapType()) == AbstractHeapType.FUNC ? NO_FUNCTIONS : new Object[0];
        long minimum = type.size().minimum();
        if (Long.compareUnsigned(minimum, maximum) > 0) {
            throw new ResourceException(limits.exceeded(ImplementationLimit.TABLE_SIZE, minimum));
        }
        if (grow(initial, minimum) < 0) {
            throw new ResourceException("out of memory: cannot allocate a table of " + minimum + " entries");
        }
    }

    @Override
    public TableType externType() {
        return new TableType(type.address(), new SizeRange(size, type.size().maximum()), type.element());
    }

    public RefType elementType() {
        return type.element();
    }

    public long size() {
        return size;
    }

    public @Nullable Object get(long index) {
        return elements[check(index, 1)];
    }

    public void set(long index, @Nullable Object value) {
        elements[check(index, 1)] = value;
    }

    /** Returns the old size, or -1 with nothing changed. */
    @TruffleBoundary
    public synchronized long grow(@Nullable Object value, long delta) {
        int old = size;
        if (delta < 0 || delta > maximum - old) {
            return -1;
        }
        int grown = (int) (old + delta);
        if (grown > elements.length) {
            try {
                elements = Arrays.copyOf(elements, (int) Math.clamp(old + old / 2L, grown, maximum));
            } catch (OutOfMemoryError full) {
                return -1;
            }
            if (elements instanceof WasmFunction[] typed) {
                functions = typed;
            }
        }
        Arrays.fill(elements, old, grown, value);
        size = grown;
        return old;
    }

    @TruffleBoundary
    public void fill(long start, @Nullable Object value, long count) {
        int from = check(start, count);
        Arrays.fill(elements, from, from + (int) count, value);
    }

    @TruffleBoundary
    public void copy(long start, long sourceStart, long count, Table source) {
        int to = check(start, count);
        System.arraycopy(source.elements, source.check(sourceStart, count), elements, to, (int) count);
    }

    @TruffleBoundary
    public void init(long start, int offset, int count, Instance instance, int segment) {
        int to = check(start, Integer.toUnsignedLong(count));
        System.arraycopy(instance.elements(segment, offset, count), offset, elements, to, count);
    }

    /** The function that {@code call_indirect} finds, of any type. It is small enough for HotSpot to inline anywhere. */
    public WasmFunction callee(int index) {
        @Nullable WasmFunction[] entries = functions;
        if (index >= 0 && index < entries.length) {
            WasmFunction function = entries[index];
            if (function != null) {
                return function;
            }
        }
        return callee64(Integer.toUnsignedLong(index));
    }

    @TruffleBoundary
    public WasmFunction callee64(long index) {
        if (index < 0 || index >= size) {
            throw Trap.of(TrapKind.UNDEFINED_ELEMENT, " " + Long.toUnsignedString(index));
        }
        WasmFunction function = functions[(int) index];
        if (function == null) {
            throw Trap.of(TrapKind.UNINITIALIZED_ELEMENT, " " + index);
        }
        return function;
    }

    private int check(long start, long count) {
        RangeChecks.require(start, count, size, TrapKind.TABLE_OUT_OF_BOUNDS);
        return (int) start;
    }
}
