package dev.porcini.js.internal.graal.modules;

import dev.porcini.js.internal.url.Url;
import org.jspecify.annotations.Nullable;

/**
 * The expressions that a bundler for a worker replaces in a module's text. They cannot be globals: with a global
 * {@code process}, glue concludes that it is on Node, and there is one {@code location} for all modules.
 *
 * <p>There is no analysis of scopes. Each replacement tests at run time what its name stands for, and leaves a variable
 * of the program's own alone. It starts with a word, as the name did, so that no line is joined to the one before.
 */
final class Substitutions {
    private static final String PROCESS =
            "Object(typeof process!='undefined'&&process?.env?process:{env:{NODE_ENV:'production'}})";

    private Substitutions() {}

    /**
     * Supplies {@code process.env}.
     *
     * @param ownLocation if not null, the value of {@code location.href}: CommonJS has no {@code import.meta.url}, and
     *     glue in a worker takes itself for the worker's script and looks for its files beside that
     */
    static String apply(String text, @Nullable Url ownLocation) {
        boolean locates = ownLocation != null && text.contains("location.href");
        if (!locates && !text.contains("process.env")) {
            return text;
        }
        var out = new StringBuilder(text.length() + 1024);
        int copied = 0;
        for (var word = new WordScanner(text); word.next(); ) {
            String replacement = word.isMember() ? null : replacementOf(word, locates ? ownLocation : null);
            if (replacement != null) {
                out.append(text, copied, word.start()).append(replacement);
                copied = word.end();
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    private static @Nullable String replacementOf(WordScanner word, @Nullable Url location) {
        if (word.is("process")) {
            return isRead(word, ".", "env") ? PROCESS : null;
        } else if (location == null) {
            return null;
        } else if (word.is("location") && isRead(word, ".", "href")) {
            return "Object(location===globalThis.location?" + literal(location) + ":location)";
        } else if ((word.is("self") || word.is("globalThis")) && isRead(word, ".", "location", ".", "href")) {
            String name = word.is("self") ? "self" : "globalThis";
            return "Object(" + name + "===globalThis?{location:" + literal(location) + "}:" + name + ")";
        }
        return null;
    }

    private static boolean isRead(WordScanner word, String... members) {
        Lookahead ahead = word.ahead();
        return ahead.take(members) && !ahead.takeAssignment();
    }

    /** A file's URL is printable ASCII. */
    private static String literal(Url url) {
        return "{href:\"" + url.href().replace("\\", "\\\\").replace("\"", "\\\"") + "\"}";
    }
}
