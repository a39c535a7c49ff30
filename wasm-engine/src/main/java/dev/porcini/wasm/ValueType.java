package dev.porcini.wasm;

import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The type of a value. The <a href="package-summary.html#types">package</a> says which Java type stands for each. */
public sealed interface ValueType {
    /** The numbers and the vector. */
    enum Numeric implements ValueType {
        I32,
        I64,
        F32,
        F64,
        V128
    }

    /**
     * The type of a reference.
     *
     * @param nullable whether it may be null
     * @param heap what it refers to
     */
    record Reference(boolean nullable, Heap heap) implements ValueType {
        /** Any function, or null. */
        public static final Reference FUNCREF = new Reference(true, Abstract.FUNC);

        /** Any object of the host's, or null. */
        public static final Reference EXTERNREF = new Reference(true, Abstract.EXTERN);

        public Reference {
            Objects.requireNonNull(heap);
        }
    }

    /** What a reference refers to. */
    sealed interface Heap {}

    /** The heap types that need no definition. */
    enum Abstract implements Heap {
        FUNC,
        NOFUNC,
        EXTERN,
        NOEXTERN,
        ANY,
        EQ,
        I31,
        STRUCT,
        ARRAY,
        NONE,
        EXN,
        NOEXN
    }

    /** A function, struct or array type that a module defines. Equivalent definitions are equal, in whatever modules. */
    final class Defined implements Heap {
        final HeapType internal;

        Defined(HeapType internal) {
            this.internal = internal;
        }

        /** {@code FUNC}, {@code STRUCT} or {@code ARRAY}. */
        public Abstract kind() {
            return Abstract.valueOf(
                    ((DefinedType) ExactType.widen(internal)).kind().name());
        }

        /** Whether the type's subtypes are left out, as in {@code (ref (exact $t))}. */
        public boolean isExact() {
            return internal instanceof ExactType;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Defined defined && defined.internal.equals(internal);
        }

        @Override
        public int hashCode() {
            return internal.hashCode();
        }

        @Override
        public String toString() {
            return internal.toString();
        }
    }
}
