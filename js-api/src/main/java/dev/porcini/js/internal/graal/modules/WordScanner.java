package dev.porcini.js.internal.graal.modules;

import java.util.BitSet;
import java.util.Set;

/**
 * Steps through the identifiers and keywords of JavaScript source, past its comments, strings and regular expressions.
 * Glue can be megabytes long and GraalJS is about to parse it, so this is far cheaper than a parser. It tells a regular
 * expression from a division by the token before, and after a wrong guess is back in step on the next line.
 */
final class WordScanner {
    private static final Set<String> BEFORE_EXPRESSION = Set.of(
            "return",
            "typeof",
            "case",
            "do",
            "else",
            "in",
            "of",
            "instanceof",
            "new",
            "void",
            "delete",
            "throw",
            "yield",
            "await");
    private static final Set<String> BEFORE_CONDITION = Set.of("if", "while", "for", "with");

    /** Kinds of token. A punctuator's kind is its last character. */
    static final char NOTHING = 0;

    static final char WORD = 'w';
    private static final char OPERAND = '0';
    private static final char CONDITION = 'c';
    private static final char SPREAD = 's';

    private final String text;
    private final char[] chars;

    /** The depths whose bracket opens a template's substitution, or the condition of a statement. */
    private final BitSet special = new BitSet();

    private int at;
    private int depth;
    private int start;
    private int end;
    private char last = NOTHING;
    private char beforeWord = NOTHING;

    WordScanner(String text) {
        this.text = text;
        this.chars = text.toCharArray();
        if (text.startsWith("#!")) {
            at = endOfLine(text, 0);
        }
    }

    /** Moves to the next word. Returns false at the end of the text. */
    boolean next() {
        while (at < chars.length) {
            char c = chars[at++];
            if (c <= ' ' || (c > 0x7f && !isWordPart(c))) {
                continue;
            } else if (!isWordPart(c) && c != '#') {
                punctuator(c);
                continue;
            }
            int first = at - 1;
            while (at < chars.length && isWordPart(chars[at])) {
                at++;
            }
            if (c > '9' || c == '$') {
                start = first;
                end = at;
                beforeWord = last;
                last = WORD;
                return true;
            }
            // A number, or a private name.
            at += c != '#' && at < chars.length && chars[at] == '.' ? 1 : 0;
            last = OPERAND;
        }
        return false;
    }

    boolean is(String word) {
        return end - start == word.length() && text.startsWith(word, start);
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** Whether the word follows a dot. */
    boolean isMember() {
        return beforeWord == '.';
    }

    /** The kind of the token before the word. */
    char before() {
        return beforeWord;
    }

    /** Whether the word is inside no bracket of any kind. */
    boolean isTopLevel() {
        return depth == 0;
    }

    /** Reads on from the end of the word, without moving this scanner. */
    Lookahead ahead() {
        return new Lookahead(text, end);
    }

    static boolean isWordPart(char c) {
        return c <= 0x7f
                ? (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '$'
                : c != '\uFEFF' && (Character.isUnicodeIdentifierPart(c) || Character.isSurrogate(c));
    }

    /** The end of the comment that starts at an index, or the index itself if none does. */
    static int endOfComment(String text, int index) {
        if (text.startsWith("/*", index)) {
            int close = text.indexOf("*/", index + 2);
            return close < 0 ? text.length() : close + 2;
        }
        return text.startsWith("//", index) ? endOfLine(text, index) : index;
    }

    private static int endOfLine(String text, int from) {
        int index = from;
        while (index < text.length() && !isLineEnd(text.charAt(index))) {
            index++;
        }
        return index;
    }

    private static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029';
    }

    private void punctuator(char c) {
        switch (c) {
            case '\'', '"' -> skipString(c);
            case '`' -> skipTemplate();
            case '/' -> slash();
            case '(', '[', '{' -> {
                special.set(++depth, c == '(' && followsKeyword(BEFORE_CONDITION));
                last = c;
            }
            case ')', ']', '}' -> close(c);
            case '+', '-' -> last = last == c && chars[at - 2] == c ? OPERAND : c;
            case '.' -> last = last == '.' || last == SPREAD ? SPREAD : c;
            default -> last = c;
        }
    }

    private void close(char bracket) {
        boolean wasSpecial = special.get(depth);
        depth = Math.max(depth - 1, 0);
        if (bracket == '}' && wasSpecial) {
            skipTemplate();
        } else {
            last = bracket == '}' ? bracket : wasSpecial ? CONDITION : OPERAND;
        }
    }

    private void slash() {
        int afterComment = endOfComment(text, at - 1);
        if (afterComment >= at) {
            at = afterComment;
        } else {
            boolean expectsOperand = last == WORD ? followsKeyword(BEFORE_EXPRESSION) : last != OPERAND;
            last = expectsOperand && skipRegularExpression() ? OPERAND : '/';
        }
    }

    private boolean followsKeyword(Set<String> keywords) {
        return last == WORD && beforeWord != '.' && keywords.contains(text.substring(start, end));
    }

    private void skipString(char quote) {
        int index = at;
        while (index < chars.length && chars[index] != quote && chars[index] != '\n') {
            index += chars[index] != '\\' ? 1 : text.startsWith("\r\n", index + 1) ? 3 : 2;
        }
        at = index + 1;
        last = OPERAND;
    }

    /** Skips to the template's end, or into its next substitution. */
    private void skipTemplate() {
        last = OPERAND;
        while (at < chars.length) {
            char c = chars[at++];
            if (c == '`') {
                return;
            } else if (c == '\\') {
                at++;
            } else if (c == '$' && at < chars.length && chars[at] == '{') {
                at++;
                special.set(++depth);
                last = '(';
                return;
            }
        }
    }

    /** Returns false, and stays put, if the line ends first. */
    private boolean skipRegularExpression() {
        boolean inClass = false;
        for (int index = at; index < chars.length && !isLineEnd(chars[index]); index++) {
            char c = chars[index];
            if (c == '/' && !inClass) {
                at = index + 1;
                return true;
            }
            inClass = c == '[' || (inClass && c != ']');
            index += c == '\\' ? 1 : 0;
        }
        return false;
    }
}
