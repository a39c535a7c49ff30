package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A global. Generated code uses the one field, or for a vector the two, that the type calls for. */
public final class Global extends WasmObject implements External {
    public int i32;
    public long i64;
    public long high;
    public float f32;
    public double f64;
    public @Nullable Object reference;

    private final GlobalType type;

    /** Makes a global that holds zero or null. */
    public Global(GlobalType type) {
        this.type = type;
    }

    @Override
    public GlobalType externType() {
        return type;
    }

    public @Nullable Object get() {
        if (!(type.value() instanceof NumType number)) {
            return reference;
        }
        return switch (number) {
            case I32 -> Integer.valueOf(i32);
            case I64 -> Long.valueOf(i64);
            case F32 -> Float.valueOf(f32);
            case F64 -> Double.valueOf(f64);
            case V128 -> new V128(i64, high);
        };
    }

    /** Stores a boxed value of the global's type. The caller checks mutability. */
    public void set(@Nullable Object value) {
        if (!(type.value() instanceof NumType number)) {
            reference = value;
            return;
        }
        Objects.requireNonNull(value);
        switch (number) {
            case I32 -> i32 = (Integer) value;
            case I64 -> i64 = (Long) value;
            case F32 -> f32 = (Float) value;
            case F64 -> f64 = (Double) value;
            case V128 -> {
                i64 = ((V128) value).low();
                high = ((V128) value).high();
            }
        }
    }
}
