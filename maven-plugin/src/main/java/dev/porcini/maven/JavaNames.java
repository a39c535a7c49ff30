package dev.porcini.maven;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Makes distinct Java identifiers of a module's names, for one scope. They have only ASCII letters, digits and {@code _}. */
final class JavaNames {
    private static final int MAX_LENGTH = 100;
    private static final List<String> OF_OBJECT =
            List.of("clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

    /** In lower case, since a class's name is also a file's. */
    private final Set<String> taken = new HashSet<>();

    private int clashes = 1;

    JavaNames(String... reserved) {
        for (String name : reserved) {
            taken.add(name.toLowerCase(Locale.ROOT));
        }
    }

    String method(String name) {
        String words = joinedWords(name);
        String method = Character.toLowerCase(words.charAt(0)) + words.substring(1);
        return distinct(SourceVersion.isKeyword(method) || OF_OBJECT.contains(method) ? method + "_" : method);
    }

    String type(String name, String suffix) {
        return distinct(joinedWords(name) + suffix);
    }

    private String distinct(String wanted) {
        String name = wanted;
        while (!taken.add(name.toLowerCase(Locale.ROOT))) {
            name = wanted + "_" + ++clashes;
        }
        return name;
    }

    private static String joinedWords(String name) {
        StringBuilder joined = new StringBuilder();
        for (String word :
                name.substring(0, Math.min(name.length(), MAX_LENGTH)).split("[^A-Za-z0-9]+", -1)) {
            if (!word.isEmpty()) {
                joined.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
            }
        }
        return joined.isEmpty() || Character.isDigit(joined.charAt(0)) ? "Wasm" + joined : joined.toString();
    }

    /** A string literal in ASCII. The compiler would read a Unicode escape of a quote or a line break as the real one. */
    static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character < ' ' || character == '"' || character == '\\') {
                literal.append(String.format(Locale.ROOT, "\\%03o", (int) character));
            } else if (character > '~') {
                literal.append(String.format(Locale.ROOT, "\\u%04x", (int) character));
            } else {
                literal.append(character);
            }
        }
        return literal.append('"').toString();
    }
}
