package dev.porcini.wasm.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The items of one kind, with the identifiers that refer to them and the names that the name section gives them. */
final class IndexSpace {
    private record Name(int index, String text) {}

    private final String kind;
    private final Map<String, Integer> indices = new LinkedHashMap<>();
    private final List<Name> names = new ArrayList<>();
    private int size;

    IndexSpace(String kind) {
        this.kind = kind;
    }

    String kind() {
        return kind;
    }

    int size() {
        return size;
    }

    /** Adds an item that has no identifier. Without a name, it stays out of the name section. */
    int add(@Nullable String name) {
        if (name != null) {
            names.add(new Name(size, name));
        }
        return size++;
    }

    /** Adds an item with the identifier and the {@code @name} annotation that come next, if they do. */
    int declare(Lexer lexer) {
        int start = lexer.start();
        String id = lexer.optionalId();
        if (id != null && indices.putIfAbsent(id, size) != null) {
            throw lexer.error(start, "duplicate " + kind + " " + Escapes.briefIdentifier(id));
        }
        return add(Annotations.optionalName(lexer, id, kind));
    }

    static boolean isAtDeclaration(Lexer lexer) {
        return lexer.token() == Token.ID || Annotations.isAt(lexer, Annotations.NAME);
    }

    /** Passes what {@link #declare} would read. */
    static void skipDeclaration(Lexer lexer) {
        if (lexer.token() == Token.ID) {
            lexer.advance();
        }
        if (Annotations.isAt(lexer, Annotations.NAME)) {
            lexer.advance();
        }
    }

    @Nullable
    Integer find(String id) {
        return indices.get(id);
    }

    Set<String> identifiers() {
        return indices.keySet();
    }

    boolean hasNames() {
        return !names.isEmpty();
    }

    void writeNames(ByteSink out) {
        out.u32(names.size());
        for (Name name : names) {
            out.u32(name.index);
            out.name(name.text);
        }
    }
}
