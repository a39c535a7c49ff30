package dev.porcini.wasm.internal.syntax.types;

import org.jspecify.annotations.Nullable;

/** The specification's "limits" of a table or a memory. Both bounds are unsigned. */
public record SizeRange(long minimum, @Nullable Long maximum) {
    boolean matches(SizeRange expected) {
        return Long.compareUnsigned(minimum, expected.minimum) >= 0
                && (expected.maximum == null
                        || (maximum != null && Long.compareUnsigned(maximum, expected.maximum) <= 0));
    }

    /** The lesser of the maximum and {@code ceiling}. */
    public long maximumWithin(long ceiling) {
        return maximum != null && Long.compareUnsigned(maximum, ceiling) < 0 ? maximum : ceiling;
    }

    @Override
    public String toString() {
        return Long.toUnsignedString(minimum) + (maximum == null ? "" : " " + Long.toUnsignedString(maximum));
    }
}
