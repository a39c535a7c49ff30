package dev.porcini.js.internal.graal.modules;

import org.jspecify.annotations.Nullable;

/** Matches a few tokens of JavaScript source. A method that does not match leaves the position as it was. */
final class Lookahead {
    private final String text;
    private int at;

    Lookahead(String text, int at) {
        this.text = text;
        this.at = at;
    }

    /** Takes these words and punctuators, if all of them come next. */
    boolean take(String... tokens) {
        int from = at;
        for (String token : tokens) {
            skipSpace();
            int after = at + token.length();
            boolean runsOn = WordScanner.isWordPart(token.charAt(0)) && WordScanner.isWordPart(charAt(after));
            if (!text.startsWith(token, at) || runsOn) {
                at = from;
                return false;
            }
            at = after;
        }
        return true;
    }

    /** Takes an {@code =} that assigns. */
    boolean takeAssignment() {
        skipSpace();
        return charAt(at + 1) != '=' && charAt(at + 1) != '>' && take("=");
    }

    @Nullable
    String takeWord() {
        skipSpace();
        int start = at;
        while (WordScanner.isWordPart(charAt(at))) {
            at++;
        }
        return at == start ? null : text.substring(start, at);
    }

    /** Takes a string literal that has no escapes, and returns its value. */
    @Nullable
    String takeString() {
        skipSpace();
        char quote = charAt(at);
        int close = quote == '"' || quote == '\'' ? text.indexOf(quote, at + 1) : -1;
        if (close < 0 || text.indexOf('\\', at, close) >= 0) {
            return null;
        }
        String value = text.substring(at + 1, close);
        at = close + 1;
        return value;
    }

    /** Takes {@code require("specifier")}, and returns the specifier. */
    @Nullable
    String takeRequire() {
        int from = at;
        String specifier = take("require", "(") ? takeString() : null;
        if (specifier == null || !take(")")) {
            at = from;
            return null;
        }
        return specifier;
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : 0;
    }

    private void skipSpace() {
        while (at < text.length()) {
            int after = Character.isWhitespace(text.charAt(at)) ? at + 1 : WordScanner.endOfComment(text, at);
            if (after == at) {
                return;
            }
            at = after;
        }
    }
}
