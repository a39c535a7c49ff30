package dev.porcini.wasm.internal.syntax.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One type definition. A valid one has at most one supertype.
 *
 * @param describes the type whose structs have one of this type as their descriptor
 * @param descriptor the type of the descriptor that each struct of this type has
 */
public record SubType(
        boolean isFinal,
        List<HeapType> supertypes,
        @Nullable TypeIndex describes,
        @Nullable TypeIndex descriptor,
        CompositeType composite) {
    /** The prefixes of the two clauses in the binary format. */
    public static final int DESCRIBES_CODE = 0x4C;

    public static final int DESCRIPTOR_CODE = 0x4D;

    public SubType(boolean isFinal, List<HeapType> supertypes, CompositeType composite) {
        this(isFinal, supertypes, null, null, composite);
    }
}
