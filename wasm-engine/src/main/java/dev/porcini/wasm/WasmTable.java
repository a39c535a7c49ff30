package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * A table of references. In a module from C or Rust, a function pointer is an index into one. An index that is not within the
 * table's size throws {@link IndexOutOfBoundsException}, and a value that is not of its type throws
 * {@link IllegalArgumentException}. {@link WasmInstance#reference} makes a value of a Java lambda.
 */
public final class WasmTable {
    private final Table table;
    private final Lifetime lifetime;

    WasmTable(Table table, Lifetime lifetime) {
        this.table = table;
        this.lifetime = lifetime;
    }

    /** Its type, with the present size as the minimum. */
    public WasmType.Table type() {
        return (WasmType.Table) Types.publish(table.externType());
    }

    /** The present number of entries. */
    public long size() {
        return table.size();
    }

    /** Reads an entry. */
    public @Nullable Object get(long index) {
        return crossing(table.get(check(index)));
    }

    /** Writes an entry. */
    public void set(long index, @Nullable Object value) {
        table.set(check(index), crossing(JavaTypes.toWasm(value, table.elementType())));
    }

    /** Adds entries as {@code table.grow} does: it returns the index of the first, or -1 with nothing changed. */
    public long grow(long count, @Nullable Object value) {
        return table.grow(crossing(JavaTypes.toWasm(value, table.elementType())), count);
    }

    /**
     * Implements an interface with the function that an entry holds now. Its calls are as those of {@link WasmInstance#bind}.
     *
     * @param type any interface with one abstract method
     * @throws LinkException if the entry is no function, or its type does not fit the method
     */
    public <F> F bind(long index, Class<F> type) {
        return type.cast(BoundInterface.of(type).implement(functionAt(index), index));
    }

    /**
     * A handle, as from {@link WasmInstance#function}, for the function that an entry holds now.
     *
     * @throws LinkException if the entry is no function
     */
    public MethodHandle function(long index) {
        return functionAt(index).handle();
    }

    Table lend() {
        lifetime.lend();
        return table;
    }

    /** Its calls count as visits. A function of another instance has left that one, which has noted it. */
    private ExportedFunction functionAt(long index) {
        lifetime.requireOpen();
        if (!(table.get(check(index)) instanceof WasmFunction function)) {
            throw new LinkException("the table has no function at " + index);
        }
        if (Isolation.passesReferences(function)) {
            lifetime.lend();
        }
        return new ExportedFunction(lifetime, function);
    }

    private @Nullable Object crossing(@Nullable Object value) {
        if (Isolation.leadsToCode(value)) {
            lifetime.lend();
        } else {
            lifetime.requireOpen();
        }
        return value;
    }

    private long check(long index) {
        if (index < 0 || index >= size()) {
            throw new IndexOutOfBoundsException(
                    "out of bounds table access: entry " + index + ", in a table of " + size());
        }
        return index;
    }
}
