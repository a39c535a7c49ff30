package dev.porcini.wasm;

import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TagType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import java.util.OptionalLong;

/** Converts between the public records of types and the engine's own. */
final class Types {
    private Types() {}

    static WasmType publish(ExternType type) {
        return switch (type) {
            case FuncExternType(DefinedType function, boolean _) ->
                new WasmType.Function(
                        publish(function.asFunc().params()),
                        publish(function.asFunc().results()));
            case TableType(NumType address, SizeRange size, RefType element) ->
                new WasmType.Table(
                        (ValueType.Reference) publish(element),
                        size.minimum(),
                        maximumOf(size),
                        address == NumType.I64);
            case MemoryType(NumType address, SizeRange size, boolean shared, int pageSizeLog2) ->
                new WasmType.Memory(size.minimum(), maximumOf(size), shared, address == NumType.I64, 1 << pageSizeLog2);
            case GlobalType(ValType value, boolean mutable) -> new WasmType.Global(publish(value), mutable);
            case TagType(DefinedType tag) ->
                new WasmType.Tag(publish(tag.asFunc().params()));
        };
    }

    private static List<ValueType> publish(List<ValType> types) {
        return types.stream().map(Types::publish).toList();
    }

    private static ValueType publish(ValType type) {
        if (!(type instanceof RefType reference)) {
            return ValueType.Numeric.valueOf(((NumType) type).name());
        }
        return new ValueType.Reference(
                reference.nullable(),
                reference.heapType() instanceof AbstractHeapType kind
                        ? ValueType.Abstract.valueOf(kind.name())
                        : new ValueType.Defined(reference.heapType()));
    }

    static FuncType internal(WasmType.Function type) {
        return new FuncType(internal(type.parameters()), internal(type.results()));
    }

    static TableType internal(WasmType.Table type) {
        return new TableType(
                addressOf(type.is64Bit()), rangeOf(type.minimum(), type.maximum()), (RefType) internal(type.element()));
    }

    static MemoryType internal(WasmType.Memory type) {
        return new MemoryType(
                addressOf(type.is64Bit()),
                rangeOf(type.minimum(), type.maximum()),
                type.isShared(),
                Integer.numberOfTrailingZeros(type.pageSize()));
    }

    static List<ValType> internal(List<ValueType> types) {
        return types.stream().map(Types::internal).toList();
    }

    static ValType internal(ValueType type) {
        if (!(type instanceof ValueType.Reference reference)) {
            return NumType.valueOf(((ValueType.Numeric) type).name());
        }
        return new RefType(
                reference.nullable(),
                reference.heap() instanceof ValueType.Defined defined
                        ? defined.internal
                        : AbstractHeapType.valueOf(((ValueType.Abstract) reference.heap()).name()));
    }

    static void requireRange(long minimum, OptionalLong maximum, long most) {
        long top = maximum.orElse(most);
        if (Long.compareUnsigned(minimum, top) > 0 || Long.compareUnsigned(top, most) > 0) {
            throw new IllegalArgumentException("the sizes " + rangeOf(minimum, maximum)
                    + " must be in order, and at most " + Long.toUnsignedString(most));
        }
    }

    private static NumType addressOf(boolean is64Bit) {
        return is64Bit ? NumType.I64 : NumType.I32;
    }

    private static SizeRange rangeOf(long minimum, OptionalLong maximum) {
        return new SizeRange(minimum, maximum.isPresent() ? Long.valueOf(maximum.getAsLong()) : null);
    }

    private static OptionalLong maximumOf(SizeRange size) {
        Long maximum = size.maximum();
        return maximum == null ? OptionalLong.empty() : OptionalLong.of(maximum);
    }
}
