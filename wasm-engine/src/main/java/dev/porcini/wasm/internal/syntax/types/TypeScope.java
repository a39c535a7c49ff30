package dev.porcini.wasm.internal.syntax.types;

import java.util.ArrayList;
import java.util.List;

/** A module's types by index, which closes the types that name them. */
public interface TypeScope {
    DefinedType type(int index);

    default HeapType close(HeapType type) {
        if (type instanceof TypeIndex(int index)) {
            return type(index);
        }
        return type instanceof ExactType exact ? new ExactType(close(exact.type())) : type;
    }

    default RefType close(RefType type) {
        return type.heapType() instanceof AbstractHeapType
                ? type
                : new RefType(type.nullable(), close(type.heapType()));
    }

    default ValType close(ValType type) {
        return type instanceof RefType reference ? close(reference) : type;
    }

    default FieldType close(FieldType field) {
        return field.storage() instanceof RefType reference ? new FieldType(close(reference), field.mutable()) : field;
    }

    default CompositeType close(CompositeType type) {
        if (type instanceof FuncType function) {
            return new FuncType(closeAll(function.params()), closeAll(function.results()));
        }
        if (type instanceof StructType struct) {
            List<FieldType> fields = new ArrayList<>(struct.fields().size());
            for (FieldType field : struct.fields()) {
                fields.add(close(field));
            }
            return new StructType(List.copyOf(fields));
        }
        return new ArrayType(close(((ArrayType) type).element()));
    }

    private List<ValType> closeAll(List<ValType> types) {
        List<ValType> closed = new ArrayList<>(types.size());
        for (ValType type : types) {
            closed.add(close(type));
        }
        return List.copyOf(closed);
    }
}
