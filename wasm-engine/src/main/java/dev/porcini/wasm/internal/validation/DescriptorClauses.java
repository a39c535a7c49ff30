package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.StructType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules of the clauses {@code describes} and {@code descriptor} in type definitions. */
final class DescriptorClauses {
    private DescriptorClauses() {}

    /** Checks that each clause of a type is answered in its group, which starts at the index {@code first}. */
    static void checkPairs(List<SubType> group, int first, int member) {
        SubType definition = group.get(member);
        int self = first + member;
        TypeIndex described = definition.describes();
        if (described != null) {
            SubType other = memberOf(group, first, described, "described");
            Invalid.require(names(other.descriptor(), self), "described type is not described by descriptor");
            Invalid.require(described.index() < self, "forward use of described type");
            Invalid.require(definition.composite() instanceof StructType, "described type must be a struct");
        }
        TypeIndex descriptor = definition.descriptor();
        if (descriptor != null) {
            SubType other = memberOf(group, first, descriptor, "descriptor");
            Invalid.require(names(other.describes(), self), "type is not described by its descriptor");
            Invalid.require(definition.composite() instanceof StructType, "descriptor type must be a struct");
        }
    }

    /** A record's own {@code equals} is linked on its first call, which takes more stack than validation makes sure of. */
    private static boolean names(@Nullable TypeIndex clause, int index) {
        return clause != null && clause.index() == index;
    }

    private static SubType memberOf(List<SubType> group, int first, TypeIndex named, String role) {
        if (named.index() < first || named.index() - first >= group.size()) {
            throw Invalid.because(role, " type is outside rec group");
        }
        return group.get(named.index() - first);
    }

    /**
     * Whether a type has the clauses that its supertype asks for. A subtype may add a descriptor, but only a descriptor
     * may extend one. This throws where both have a clause, and the types in them do not match.
     */
    static boolean areInherited(DefinedType type, DefinedType parent, SubType definition) {
        if ((type.described() == null) != (parent.described() == null)) {
            return false;
        }
        checkMatch("described", definition.describes(), type.described(), parent.described());
        checkMatch("descriptor", definition.descriptor(), type.descriptor(), parent.descriptor());
        return type.descriptor() != null || parent.descriptor() == null;
    }

    private static void checkMatch(
            String role, @Nullable TypeIndex named, @Nullable DefinedType own, @Nullable DefinedType inherited) {
        if (named != null && own != null && inherited != null && !own.isSubtypeOf(inherited)) {
            throw Invalid.because(role, " type ", named, " does not match that of the super type");
        }
    }
}
