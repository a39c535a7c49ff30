package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the parsers of one module share: its tokens and its index spaces. */
final class Scope {
    final Lexer lexer;
    final IndexSpace types = new IndexSpace("type");
    final IndexSpace functions = new IndexSpace("function");
    final IndexSpace tables = new IndexSpace("table");
    final IndexSpace memories = new IndexSpace("memory");
    final IndexSpace globals = new IndexSpace("global");
    final IndexSpace tags = new IndexSpace("tag");
    final IndexSpace elements = new IndexSpace("elem segment");
    final IndexSpace data = new IndexSpace("data segment");

    /** The fields of each struct type, and the locals and labels of each function that names any. */
    final SortedMap<Integer, IndexSpace> fields = new TreeMap<>();

    final SortedMap<Integer, IndexSpace> locals = new TreeMap<>();
    final SortedMap<Integer, IndexSpace> labels = new TreeMap<>();

    private final TextOptions options;
    private @Nullable TextException deferred;

    Scope(Lexer lexer, TextOptions options) {
        this.lexer = lexer;
        this.options = options;
    }

    IndexSpace space(ExternKind kind) {
        return switch (kind) {
            case FUNCTION -> functions;
            case TABLE -> tables;
            case MEMORY -> memories;
            case GLOBAL -> globals;
            case TAG -> tags;
        };
    }

    /** The kind of item that a keyword introduces, if it is one of the five. */
    static @Nullable ExternKind kindOf(String keyword) {
        for (ExternKind kind : ExternKind.values()) {
            if (kind.keyword().equals(keyword)) {
                return kind;
            }
        }
        return null;
    }

    /** Reads the parenthesis and the keyword that start an import's type or an export's target. */
    ExternKind enterKind() {
        ExternKind kind = kindOf(lexer.clause());
        if (kind == null) {
            throw lexer.unexpectedClause("(func ...), (table ...), (memory ...), (global ...) or (tag ...)");
        }
        lexer.expectClause(kind.keyword());
        return kind;
    }

    /** Reads a size or an offset. Before 64-bit memories, one of over 32 bits was a mistake in the syntax. */
    long size(Token kind, String description) {
        int start = lexer.start();
        long size = lexer.unsigned(kind, 64, description);
        if (size >>> 32 != 0 && !options.features().has(Feature.MEMORY64)) {
            throw lexer.error(
                    start, "i32 constant out of range" + options.features().lacking(Feature.MEMORY64));
        }
        return size;
    }

    /** Whether a segment may name its table or memory as in 1.0, with no keyword. */
    boolean acceptsOldSegments() {
        return options.acceptsOldForms() || !options.features().has(Feature.BULK_MEMORY);
    }

    boolean isLenient() {
        return options.isLenient();
    }

    /** Reads a number or an identifier that refers to an item. */
    int index(IndexSpace space) {
        if (!lexer.isIndex()) {
            throw lexer.unexpected("the index or $name of the " + space.kind());
        }
        if (lexer.token() == Token.NATURAL) {
            return (int) lexer.unsigned(32, "an index");
        }
        int start = lexer.start();
        String id = lexer.id();
        Integer index = space.find(id);
        return index != null ? index : unknown(start, space.kind(), id, space.identifiers());
    }

    int optionalIndex(IndexSpace space) {
        return lexer.isIndex() ? index(space) : 0;
    }

    /** Notes an identifier that is not bound, and gives an index to go on with. */
    int unknown(int offset, String kind, String id, Collection<String> known) {
        if (deferred == null) {
            String nearest = Spelling.nearest(id, known);
            defer(
                    offset,
                    "unknown " + kind + " " + Escapes.briefIdentifier(id)
                            + (nearest == null ? "" : Spelling.question(Escapes.briefIdentifier(nearest))));
        }
        return 0;
    }

    /**
     * Holds an error back until the whole module is read. A lost parenthesis hides the definitions after it, and the
     * place where the grammar breaks says more than the first use of one of them.
     */
    void defer(int offset, String reason) {
        if (deferred == null) {
            deferred = lexer.error(offset, reason);
        }
    }

    void throwDeferred() {
        if (deferred != null) {
            throw deferred;
        }
    }
}
