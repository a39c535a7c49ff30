package dev.porcini.js.internal.graal.wasm.linking;

import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.boundary.ValueConversions;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.types.AddressValues;
import dev.porcini.js.internal.graal.wasm.types.ReflectedTableType;
import dev.porcini.js.internal.graal.wasm.types.TableDescriptor;
import dev.porcini.js.internal.graal.wasm.types.TypeReflection;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.TableType;
import org.jspecify.annotations.Nullable;

/** {@code WebAssembly.Table}. */
public final class TableObject extends PlatformObject {
    private final WebAssemblyRealm realm;
    private final Table table;
    private final TableType declared;

    private TableObject(WebAssemblyRealm realm, JSDynamicObject prototype, Table table) {
        super(realm.js(), prototype);
        this.realm = realm;
        this.table = table;
        declared = table.externType();
        table.setWrapper(this);
    }

    static TableObject of(WebAssemblyRealm realm, Table table) {
        return table.wrapper() instanceof TableObject known
                ? known
                : new TableObject(realm, realm.prototype(WebAssemblyInterfaces.TABLE), table);
    }

    public static TableObject construct(
            WebAssemblyRealm realm, JSDynamicObject prototype, TableDescriptor descriptor, @Nullable Object value) {
        String label = "WebAssembly.Table()";
        RefType element =
                ValueTypes.of(descriptor.element(), realm.engine().options().features());
        SizeRange size = AddressValues.range(descriptor.initial(), descriptor.minimum(), descriptor.maximum(), label);
        TableType type = new TableType(AddressValues.typeOf(descriptor.address()), size, element);
        Object initial = ValueConversions.toWasmOrDefault(value, element);
        try {
            return new TableObject(realm, prototype, new Table(type, initial, realm.limits()));
        } catch (ResourceException e) {
            throw Errors.createRangeError(label + ": " + e.getMessage());
        }
    }

    Table table() {
        return table;
    }

    public Object length() {
        return AddressValues.toJavaScript(table.size(), declared.address());
    }

    public Object grow(Object delta, @Nullable Object value) {
        long count = toIndex(delta, "WebAssembly.Table.prototype.grow(): argument 1");
        long old = table.grow(ValueConversions.toWasmOrDefault(value, declared.element()), count);
        if (old < 0) {
            throw AddressValues.cannotGrow(
                    "WebAssembly.Table.prototype.grow()",
                    table.externType().size(),
                    count,
                    ImplementationLimit.TABLE_SIZE,
                    realm.limits().get(ImplementationLimit.TABLE_SIZE),
                    null);
        }
        return AddressValues.toJavaScript(old, declared.address());
    }

    public Object get(Object index) {
        ValueConversions.checkNotOpaque(declared.element());
        long position = toIndex(index, "WebAssembly.Table.prototype.get(): argument 1");
        return ValueConversions.referenceToJavaScript(realm, table.get(checkBounds(position)));
    }

    public void set(Object index, @Nullable Object value) {
        ValueConversions.checkNotOpaque(declared.element());
        long position = toIndex(index, "WebAssembly.Table.prototype.set(): argument 1");
        Object reference = ValueConversions.toWasmOrDefault(value, declared.element());
        table.set(checkBounds(position), reference);
    }

    public ReflectedTableType type() {
        return TypeReflection.ofTable(table.externType());
    }

    private long toIndex(Object value, String label) {
        return AddressValues.toUnsigned(value, AddressValues.reflect(declared.address()), label);
    }

    private long checkBounds(long index) {
        if (Long.compareUnsigned(index, table.size()) >= 0) {
            throw Errors.createRangeError("index " + Long.toUnsignedString(index)
                    + " is out of bounds for a WebAssembly.Table of length " + table.size());
        }
        return index;
    }
}
