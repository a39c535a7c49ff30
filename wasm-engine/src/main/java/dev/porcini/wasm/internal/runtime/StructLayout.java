package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Access to the structs of one type from outside generated code, by reflection. */
public final class StructLayout {
    /** The name of the Java field that holds the descriptor. */
    public static final String DESCRIPTOR_FIELD = "descriptor";

    private final DefinedType type;
    private final Class<? extends WasmStruct> structClass;

    public StructLayout(DefinedType type, Class<? extends WasmStruct> structClass) {
        this.type = type;
        this.structClass = structClass;
    }

    /** The name of the Java field that holds a field, or the low half of a vector. */
    public static String fieldName(int field) {
        return "f" + field;
    }

    public static String highFieldName(int field) {
        return "h" + field;
    }

    public DefinedType type() {
        return type;
    }

    /** The class of this type or of one of its supertypes, whose instances are just the structs of that type. */
    public Class<?> classOfSupertype(DefinedType supertype) {
        Class<?> found = structClass;
        for (int depth = type.depth(); depth > supertype.depth(); depth--) {
            found = found.getSuperclass();
        }
        return found;
    }

    /** Makes a struct from boxed values. Fields past the last value keep their defaults. */
    @TruffleBoundary
    public WasmStruct create(@Nullable Object[] values) {
        try {
            WasmStruct struct = structClass.getConstructor().newInstance();
            for (int i = 0; i < values.length; i++) {
                set(struct, i, values[i]);
            }
            return struct;
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("incomplete struct class", impossible);
        }
    }

    /** As {@link #create}, for a type that has a descriptor. */
    public WasmStruct createDescribed(@Nullable Object[] values, Object descriptor) {
        try {
            WasmStruct struct = create(values);
            structClass.getField(DESCRIPTOR_FIELD).set(struct, descriptor);
            return struct;
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("incomplete struct class", impossible);
        }
    }

    @TruffleBoundary
    public @Nullable Object[] valuesOf(WasmStruct struct) {
        @Nullable Object[] values = new Object[type.asStruct().fields().size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = get(struct, i);
        }
        return values;
    }

    @Nullable
    Object get(WasmStruct struct, int field) {
        try {
            Object value = structClass.getField(fieldName(field)).get(struct);
            if (storage(field) == NumType.V128) {
                return new V128(
                        (Long) value, structClass.getField(highFieldName(field)).getLong(struct));
            }
            return storage(field) instanceof PackedType ? (Object) ((Number) value).intValue() : value;
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("incomplete struct class", impossible);
        }
    }

    private void set(WasmStruct struct, int index, @Nullable Object value) throws ReflectiveOperationException {
        Field field = structClass.getField(fieldName(index));
        if (storage(index) == NumType.V128 && value instanceof V128(long low, long high)) {
            field.setLong(struct, low);
            structClass.getField(highFieldName(index)).setLong(struct, high);
        } else if (storage(index) == PackedType.I8 && value instanceof Integer number) {
            field.setByte(struct, number.byteValue());
        } else if (storage(index) == PackedType.I16 && value instanceof Integer number) {
            field.setShort(struct, number.shortValue());
        } else {
            field.set(struct, value);
        }
    }

    private StorageType storage(int field) {
        return type.asStruct().fields().get(field).storage();
    }
}
