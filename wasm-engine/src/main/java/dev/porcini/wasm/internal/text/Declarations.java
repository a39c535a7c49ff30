package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.types.ExternKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The first pass over a module: it skims the fields and binds their identifiers, so that any use can come first. */
final class Declarations {
    /** A field of the module, by its keyword and its opening parenthesis. A custom section's keyword is empty. */
    record Field(String keyword, int start) {}

    private final Scope scope;
    private final Lexer lexer;
    private @Nullable IndexSpace firstDefinition;
    private boolean hasDefinedTag;

    Declarations(Scope scope) {
        this.scope = scope;
        this.lexer = scope.lexer;
    }

    /** Skims fields up to a closing parenthesis or the end of the text. */
    List<Field> read() {
        List<Field> fields = new ArrayList<>();
        while (lexer.token() != Token.CLOSE && lexer.token() != Token.END) {
            int start = lexer.start();
            String keyword = lexer.clause();
            if (Annotations.isAt(lexer, Annotations.CUSTOM)) {
                lexer.advance();
            } else {
                field(keyword, start);
                if (!lexer.skipRestOfList()) {
                    scope.defer(start, "unexpected token: the text ends, and this (" + keyword + " lacks its ')'");
                }
            }
            fields.add(new Field(keyword, start));
        }
        return fields;
    }

    private void field(String keyword, int start) {
        ExternKind kind = Scope.kindOf(keyword);
        if (kind != null) {
            definition(scope.enterKind(), start);
        } else if (lexer.enter("type")) {
            scope.types.declare(lexer);
        } else if (lexer.enter("rec")) {
            for (; lexer.enter("type"); lexer.skipRestOfList()) {
                scope.types.declare(lexer);
            }
        } else if (lexer.enter("import")) {
            int tags = scope.tags.size();
            checkImportOrder(start);
            imports();
            if (scope.tags.size() > tags) {
                checkTagImportOrder(start);
            }
        } else if (lexer.enter("elem")) {
            segment(scope.elements, scope.tables);
        } else if (lexer.enter("data")) {
            segment(scope.data, scope.memories);
        } else if (!lexer.enter("export") && !lexer.enter("start")) {
            throw lexer.unexpectedClause("a module field such as (func ...)");
        }
    }

    private void definition(ExternKind kind, int start) {
        scope.space(kind).declare(lexer);
        while (lexer.enter("export")) {
            lexer.skipRestOfList();
        }
        if (lexer.clause().equals("import")) {
            checkImportOrder(start);
            if (kind == ExternKind.TAG) {
                checkTagImportOrder(start);
            }
            return;
        }
        if (kind == ExternKind.TAG && scope.isLenient()) {
            hasDefinedTag = true;
        } else if (firstDefinition == null) {
            firstDefinition = scope.space(kind);
        }
        if (kind == ExternKind.TABLE && hasClause("elem")) {
            scope.elements.add(null);
        } else if (kind == ExternKind.MEMORY && hasClause("data")) {
            scope.data.add(null);
        }
    }

    private boolean hasClause(String keyword) {
        while (lexer.token() != Token.CLOSE
                && lexer.token() != Token.END
                && !lexer.clause().equals(keyword)) {
            boolean opens = lexer.token() == Token.OPEN;
            lexer.advance();
            if (opens) {
                lexer.skipRestOfList();
            }
        }
        return lexer.token() == Token.OPEN;
    }

    private void segment(IndexSpace segments, IndexSpace targets) {
        int start = lexer.start();
        String id = lexer.optionalId();
        // In 1.0 a segment had no identifier, and one in its place named the table or the memory.
        boolean repeatsTarget = id != null
                && scope.acceptsOldSegments()
                && segments.find(id) != null
                && Objects.equals(targets.find(id), 0);
        if (repeatsTarget) {
            segments.add(null);
        } else {
            lexer.seek(start);
            segments.declare(lexer);
        }
    }

    /** Binds a plain import or a group. The second pass finds what is wrong with a group's form. */
    private void imports() {
        while (lexer.token() == Token.STRING) {
            lexer.advance();
        }
        boolean isGroup = false;
        int untypedItems = 0;
        ExternKind sharedKind = null;
        int sharedDeclaration = 0;
        for (; lexer.token() == Token.OPEN; lexer.skipRestOfList()) {
            if (lexer.enter("item")) {
                isGroup = true;
                lexer.expect(Token.STRING, "a name in quotes");
                if (lexer.token() == Token.OPEN) {
                    scope.space(scope.enterKind()).declare(lexer);
                    lexer.skipRestOfList();
                } else {
                    untypedItems++;
                }
            } else {
                sharedKind = scope.enterKind();
                sharedDeclaration = lexer.start();
            }
        }
        if (sharedKind != null) {
            int end = lexer.start();
            lexer.seek(sharedDeclaration);
            if (!isGroup) {
                scope.space(sharedKind).declare(lexer);
            }
            for (int i = 0; i < untypedItems; i++) {
                scope.space(sharedKind).add(null);
            }
            lexer.seek(end);
        }
    }

    /** Even lenient text cannot have this, since an imported tag's index is below that of every defined one. */
    private void checkTagImportOrder(int start) {
        if (hasDefinedTag) {
            scope.defer(start, "import after tag definition; imported tags must come first");
        }
    }

    private void checkImportOrder(int start) {
        if (firstDefinition != null) {
            scope.defer(start, "import after " + firstDefinition.kind() + " definition; imports must come first");
        }
    }
}
