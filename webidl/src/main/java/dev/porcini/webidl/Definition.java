package dev.porcini.webidl;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A top-level IDL definition. Extended attributes map a name to its right-hand side, which may be empty. */
sealed interface Definition {
    String name();

    /** A namespace or an interface. */
    record Container(
            String name, boolean isNamespace, boolean isPartial, List<Member> members, Map<String, String> extended)
            implements Definition {}

    record Dictionary(String name, @Nullable String parent, List<Slot> members, Map<String, String> extended)
            implements Definition {}

    record Enumeration(String name, List<String> values) implements Definition {}

    record Typedef(String name, Type type) implements Definition {}

    record CallbackFunction(String name, Type result, List<Slot> arguments) implements Definition {}

    /** A member of a namespace or an interface. */
    sealed interface Member {}

    record Constructor(List<Slot> arguments) implements Member {}

    record Operation(String name, boolean isStatic, Type result, List<Slot> arguments) implements Member {}

    record Attribute(String name, boolean isReadOnly, Type type) implements Member {}

    /** An argument or a dictionary member: a named place that receives a converted value. */
    record Slot(
            String name,
            Type type,
            boolean isRequired,
            @Nullable String defaultValue,
            Map<String, String> extended) {}
}
