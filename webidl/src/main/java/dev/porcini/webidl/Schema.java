package dev.porcini.webidl;

import dev.porcini.webidl.Definition.Container;
import dev.porcini.webidl.Definition.Dictionary;
import dev.porcini.webidl.Definition.Slot;
import dev.porcini.webidl.Definition.Typedef;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The definitions of several files as one set, with each partial definition merged into its original. */
final class Schema {
    private static final List<String> FILES = List.of("js-api.idl", "web-api.idl", "proposals.idl");

    private final Map<String, Definition> definitions = new LinkedHashMap<>();

    Schema(List<Definition> parsed) {
        for (Definition definition : parsed) {
            if (definition instanceof Container partial && partial.isPartial()) {
                definitions.put(partial.name(), merge(partial));
            } else if (definitions.putIfAbsent(definition.name(), definition) != null) {
                throw new IdlException(definition.name() + " is defined twice");
            }
        }
    }

    /** The project's own IDL files. */
    static Schema ofProject() {
        List<Definition> parsed = new ArrayList<>();
        for (String file : FILES) {
            try (InputStream in = Objects.requireNonNull(Schema.class.getResourceAsStream(file), file)) {
                parsed.addAll(Parser.parse(file, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new Schema(parsed);
    }

    Collection<Definition> definitions() {
        return definitions.values();
    }

    <T extends Definition> List<T> all(Class<T> kind) {
        return definitions().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The definition that a type names, or null for a built-in or compound type. */
    @Nullable
    Definition definitionOf(Type type) {
        return type instanceof Type.Named(String name) ? definitions.get(name) : null;
    }

    Type withoutTypedefs(Type type) {
        return definitionOf(type) instanceof Typedef typedef ? withoutTypedefs(typedef.type()) : type;
    }

    /** A dictionary's members in the order in which JavaScript sees them read or written: inherited ones first. */
    List<Slot> membersOf(Dictionary dictionary) {
        List<Slot> members = new ArrayList<>();
        if (dictionary.parent() != null) {
            if (!(definitions.get(dictionary.parent()) instanceof Dictionary parent)) {
                throw new IdlException(dictionary.name() + " inherits from the unknown " + dictionary.parent());
            }
            members.addAll(membersOf(parent));
        }
        List<Slot> own = new ArrayList<>(dictionary.members());
        if (!dictionary.extended().containsKey("InOrder")) {
            own.sort(Comparator.comparing(Slot::name));
        }
        members.addAll(own);
        return members;
    }

    private Container merge(Container partial) {
        if (!(definitions.get(partial.name()) instanceof Container original)) {
            throw new IdlException("the partial " + partial.name() + " has no original before it");
        }
        return new Container(
                original.name(),
                original.isNamespace(),
                false,
                Stream.concat(original.members().stream(), partial.members().stream())
                        .toList(),
                original.extended());
    }
}
