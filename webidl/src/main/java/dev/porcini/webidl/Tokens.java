package dev.porcini.webidl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of one IDL file, with one token of look-ahead. */
final class Tokens {
    private static final Pattern IGNORED = Pattern.compile("(?:\\s+|//[^\\n]*|/\\*(?s:.*?)\\*/)*+");
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z_][\\w-]*|-?\\d+|\"[^\"]*\"|\\.\\.\\.|\\S");

    private final String file;
    private final String text;
    private int start;
    private int end;

    Tokens(String file, String text) {
        this.file = file;
        this.text = text;
        advance();
    }

    boolean atEnd() {
        return start == text.length();
    }

    String peek() {
        return text.substring(start, end);
    }

    /** Takes the next token, whatever it is. */
    String next() {
        if (atEnd()) {
            throw unexpected("more");
        }
        String token = peek();
        advance();
        return token;
    }

    boolean accept(String token) {
        boolean found = peek().equals(token);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String token) {
        if (!accept(token)) {
            throw unexpected("'" + token + "'");
        }
    }

    String identifier() {
        if (atEnd() || !Character.isJavaIdentifierStart(text.charAt(start))) {
            throw unexpected("a name");
        }
        return next();
    }

    String string() {
        if (end - start < 2 || text.charAt(start) != '"') {
            throw unexpected("a string");
        }
        String quoted = next();
        return quoted.substring(1, quoted.length() - 1);
    }

    IdlException unexpected(String expected) {
        long line = text.chars().limit(start).filter(c -> c == '\n').count() + 1;
        int column = start - text.lastIndexOf('\n', start - 1);
        String found = atEnd() ? "the end of the file" : "'" + peek() + "'";
        return new IdlException("%s:%d:%d: expected %s, found %s".formatted(file, line, column, expected, found));
    }

    private void advance() {
        start = endOfMatch(IGNORED, end);
        end = endOfMatch(TOKEN, start);
    }

    private int endOfMatch(Pattern pattern, int from) {
        Matcher matcher = pattern.matcher(text).region(from, text.length());
        return matcher.lookingAt() ? matcher.end() : from;
    }
}
