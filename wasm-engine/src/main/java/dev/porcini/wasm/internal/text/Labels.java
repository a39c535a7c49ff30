package dev.porcini.wasm.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The labels of one function or expression. A lookup takes the same time at any depth. */
final class Labels {
    private record Label(@Nullable String id, @Nullable Integer shadowed) {}

    private final Scope scope;
    private final IndexSpace names = new IndexSpace("label");
    private final List<Label> open = new ArrayList<>();
    private final Map<String, Integer> levels = new LinkedHashMap<>();

    Labels(Scope scope) {
        this.scope = scope;
    }

    /** Every label so far, in the order of the binary. */
    IndexSpace names() {
        return names;
    }

    void push(@Nullable String id, @Nullable String name) {
        names.add(name);
        open.add(new Label(id, id == null ? null : levels.put(id, open.size())));
    }

    void pop() {
        Label label = open.removeLast();
        if (label.id == null) {
            return;
        }
        if (label.shadowed == null) {
            levels.remove(label.id);
        } else {
            levels.put(label.id, label.shadowed);
        }
    }

    /** Reads a reference to a label, and gives its depth. */
    int read() {
        Lexer lexer = scope.lexer;
        if (lexer.token() != Token.ID) {
            return (int) lexer.unsigned(32, "a label");
        }
        int start = lexer.start();
        String id = lexer.id();
        Integer level = levels.get(id);
        return level != null ? open.size() - 1 - level : scope.unknown(start, "label", id, levels.keySet());
    }

    /** Reads the identifier that may repeat the innermost label after {@code else} or {@code end}. */
    void readRepetition() {
        int start = scope.lexer.start();
        String id = scope.lexer.optionalId();
        String expected = open.getLast().id;
        if (id != null && !id.equals(expected)) {
            throw scope.lexer.error(
                    start,
                    "mismatching label " + Escapes.briefIdentifier(id) + ": the block has "
                            + (expected == null ? "none" : Escapes.briefIdentifier(expected)));
        }
    }
}
