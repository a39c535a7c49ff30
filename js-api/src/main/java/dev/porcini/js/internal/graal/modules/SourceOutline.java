package dev.porcini.js.internal.graal.modules;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a file shows without being run: whether it is an ES module, and if not, the names that it exports as CommonJS.
 * It finds the forms that Node finds, which are those that compilers write.
 */
final class SourceOutline {
    private final Set<String> exports = new LinkedHashSet<>();
    private final Set<String> reexports = new LinkedHashSet<>();
    private boolean moduleSyntax;
    private boolean requiresAtTopLevel;
    private boolean hasOwnRequire;

    /** The specifier of the latest {@code require}, for the loop with which Babel then copies its exports. */
    private @Nullable String required;

    private SourceOutline() {}

    static SourceOutline of(String text) {
        var outline = new SourceOutline();
        var words = new WordScanner(text);
        while (!outline.moduleSyntax && words.next()) {
            outline.visit(words, text.charAt(words.start()));
        }
        return outline;
    }

    /** Whether it has {@code import}, {@code export} or {@code import.meta}. Only parsing finds a top-level await. */
    boolean hasModuleSyntax() {
        return moduleSyntax;
    }

    /** Whether it cannot run without CommonJS's {@code require}, since it calls that first thing and never tests for it. */
    boolean needsRequire() {
        return requiresAtTopLevel && !hasOwnRequire;
    }

    Set<String> exports() {
        return exports;
    }

    /** The specifiers of the modules whose exports are this one's too. */
    Set<String> reexports() {
        return reexports;
    }

    private void visit(WordScanner word, char initial) {
        if (initial == '_' && (word.is("__exportStar") || word.is("__export"))) {
            Lookahead ahead = word.ahead();
            add(reexports, ahead.take("(") ? ahead.takeRequire() : null);
        } else if (word.isMember()) {
            return;
        } else if (initial == 'i' && word.is("import")) {
            Lookahead ahead = word.ahead();
            moduleSyntax = ahead.take(".", "meta") || (word.isTopLevel() && !ahead.take("(") && !ahead.take("."));
        } else if (initial == 'e' && word.is("export")) {
            moduleSyntax = word.isTopLevel();
        } else if (initial == 'e' && word.is("exports")) {
            visitMember(word.ahead());
        } else if (initial == 'm' && word.is("module")) {
            visitModule(word.ahead());
        } else if (initial == 'O' && word.is("Object")) {
            visitObject(word);
        } else if (initial == 'r' && word.is("require")) {
            visitRequire(word);
        }
    }

    /** {@code exports.name = } or {@code exports["name"] = } */
    private void visitMember(Lookahead ahead) {
        String name = ahead.take(".") ? ahead.takeWord() : ahead.take("[") ? ahead.takeString() : null;
        ahead.take("]");
        add(exports, ahead.takeAssignment() ? name : null);
    }

    private void visitModule(Lookahead ahead) {
        if (!ahead.take(".", "exports")) {
            return;
        } else if (!ahead.takeAssignment()) {
            visitMember(ahead);
            return;
        }
        reexports.clear();
        if (ahead.take("{")) {
            while (visitProperty(ahead) && ahead.take(",")) {}
        } else {
            add(reexports, ahead.takeRequire());
        }
    }

    /** One of {@code name}, {@code name: word}, {@code "name": word} and {@code ...require("specifier")}. */
    private boolean visitProperty(Lookahead ahead) {
        if (ahead.take("...")) {
            return add(reexports, ahead.takeRequire()) || ahead.takeWord() != null;
        }
        String quoted = ahead.takeString();
        return add(exports, quoted != null ? quoted : ahead.takeWord())
                && (!ahead.take(":") || ahead.takeWord() != null);
    }

    private void visitObject(WordScanner word) {
        Lookahead ahead = word.ahead();
        if (ahead.take(".", "defineProperty", "(")) {
            ahead.take("module", ".");
            add(exports, ahead.take("exports", ",") ? ahead.takeString() : null);
        } else if (word.isTopLevel()
                && ahead.take(".", "keys", "(")
                && ahead.takeWord() != null
                && ahead.take(")", ".", "forEach", "(", "function", "(")) {
            String key = ahead.takeWord();
            if (key != null && ahead.take(")", "{", "if", "(", key)) {
                add(reexports, required);
            }
        }
    }

    private void visitRequire(WordScanner word) {
        Lookahead ahead = word.ahead();
        String specifier = ahead.take("(") ? ahead.takeString() : null;
        if (specifier != null) {
            required = specifier;
            char before = word.before();
            requiresAtTopLevel |= word.isTopLevel() && (before == WordScanner.NOTHING || "=;}0".indexOf(before) >= 0);
        } else {
            hasOwnRequire |= word.before() == WordScanner.WORD && !ahead.take(".");
        }
    }

    private static boolean add(Set<String> names, @Nullable String name) {
        if (name != null) {
            names.add(name);
        }
        return name != null;
    }
}
