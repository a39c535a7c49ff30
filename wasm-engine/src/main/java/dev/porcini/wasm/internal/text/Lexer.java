package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.binary.Utf8;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.ValType;
import org.jspecify.annotations.Nullable;

/** A cursor over the tokens of a range of text. It makes no object for a token, and can go back to any of them. */
public final class Lexer {
    private static final int LONGEST_QUOTATION = 60;

    private final Source source;
    private final byte[] text;
    private final int limit;
    private final boolean acceptsOldNames;
    private final Scanner scanner;

    private Token token = Token.END;
    private int start;
    private int end;
    private Vocabulary.@Nullable Word word;

    /** The parenthesis whose keyword was last looked at, since parsers ask about one several times. */
    private int peekedAt = -1;

    private String peeked = "";

    public Lexer(Source source, int from, int to, boolean acceptsOldNames) {
        this.source = source;
        this.text = source.bytes();
        this.limit = to;
        this.acceptsOldNames = acceptsOldNames;
        this.scanner = new Scanner(source, to);
        seek(from);
    }

    public Token token() {
        return token;
    }

    /** Where the current token starts. */
    public int start() {
        return start;
    }

    /** Moves to the first token at or after an offset. */
    public void seek(int offset) {
        end = offset;
        advance();
    }

    public void advance() {
        word = null;
        int offset = end;
        while (offset < limit) {
            byte next = text[offset];
            if (Scanner.isSpace(next)) {
                offset++;
                continue;
            }
            start = offset;
            if (Scanner.isIdCharacter(next) || next == '"') {
                token = readAtom();
                return;
            }
            offset = scanner.afterComment(start);
            if (offset == start) {
                if (next != '(' || !scanner.isAt(start + 1, '@')) {
                    token = punctuation(next);
                    end = start + 1;
                    return;
                }
                boolean isKnown = Annotations.isKnown(annotationName());
                offset = scanner.afterAnnotation(start);
                if (isKnown) {
                    token = Token.ANNOTATION;
                    end = offset;
                    return;
                }
            }
        }
        token = Token.END;
        start = limit;
        end = limit;
    }

    private Token punctuation(byte character) {
        return switch (character) {
            case '(' -> Token.OPEN;
            case ')' -> Token.CLOSE;
            case ',', ';', '[', ']', '{', '}' -> Token.RESERVED;
            default ->
                throw error("misplaced " + (character < 0 ? "unicode" : "control") + " character "
                        + Escapes.describe(scanner.characterAt(start)));
        };
    }

    private Token readAtom() {
        int offset = start;
        int hash = 0;
        while (offset < limit && Scanner.isIdCharacter(text[offset])) {
            hash = 31 * hash + text[offset++];
        }
        end = offset;
        if (scanner.isAt(offset, '"')) {
            return readAtomWithString();
        }
        byte first = text[start];
        if (first == '$') {
            if (end == start + 1) {
                throw error("empty identifier");
            }
            return Token.ID;
        }
        if (first >= 'a') {
            Vocabulary.Word found = Vocabulary.find(text, start, end, hash);
            if (found != null && (acceptsOldNames || !found.isOld())) {
                word = found;
                return Token.KEYWORD;
            }
        }
        return Numbers.classify(text, start, end);
    }

    private Token readAtomWithString() {
        boolean isId = text[start] == '$' && end == start + 1;
        Token kind = isId ? Token.ID : end == start ? Token.STRING : Token.RESERVED;
        int stringEnd = isId ? afterQuotedName(end, "empty identifier") : scanner.afterString(end, null);
        end = scanner.afterIdCharacters(stringEnd);
        while (scanner.isAt(end, '"')) {
            end = scanner.afterIdCharacters(scanner.afterString(end, null));
        }
        return end == stringEnd ? kind : Token.RESERVED;
    }

    private int afterQuotedName(int quote, String whenEmpty) {
        int after;
        try {
            after = scanner.afterString(quote, null);
        } catch (TextException e) {
            throw error(whenEmpty + ": " + e.reason());
        }
        if (after == quote + 2) {
            throw error(whenEmpty);
        }
        return after;
    }

    /** The current keyword, by its present name, or an empty string at any other token. */
    public String keyword() {
        return word == null ? "" : word.text();
    }

    /** The instruction that the current token names, if any. */
    public @Nullable Opcode opcode() {
        return word == null ? null : word.opcode();
    }

    /** The value type that the current token names, if any. */
    public @Nullable ValType valType() {
        return word == null ? null : word.type();
    }

    /** The keyword after the current token if that opens a list, or else an empty string. */
    public String clause() {
        if (token != Token.OPEN) {
            return "";
        }
        if (peekedAt != start) {
            int open = start;
            advance();
            peeked = keyword();
            peekedAt = open;
            token = Token.OPEN;
            word = null;
            start = open;
            end = open + 1;
        }
        return peeked;
    }

    public boolean isIndex() {
        return token == Token.NATURAL || token == Token.ID;
    }

    public boolean isNumber() {
        return token == Token.NATURAL || token == Token.INTEGER || token == Token.FLOAT;
    }

    /** Passes the keyword if it is next. */
    public boolean take(String keyword) {
        boolean found = keyword.equals(keyword());
        if (found) {
            advance();
        }
        return found;
    }

    /** Passes a parenthesis and the keyword if they are next. */
    public boolean enter(String keyword) {
        boolean found = keyword.equals(clause());
        if (found) {
            advance();
            advance();
        }
        return found;
    }

    public void expectClause(String keyword) {
        if (!enter(keyword)) {
            throw unexpectedClause("(" + keyword + " ...)");
        }
    }

    public void expect(Token expected, String description) {
        require(expected, description);
        advance();
    }

    private void require(Token expected, String description) {
        if (token != expected) {
            throw unexpected(description);
        }
    }

    public void close() {
        if (token != Token.CLOSE) {
            throw unexpectedClause("')'");
        }
        advance();
    }

    /** Where the list that the current token is in closes, or a negative number if it never does. */
    public int closeOfList() {
        return scanner.closeOf(start);
    }

    /** Moves past the end of the list that the current token is in, and says whether it has one. */
    public boolean skipRestOfList() {
        int close = closeOfList();
        seek(close == Scanner.UNCLOSED ? limit : close + 1);
        return close != Scanner.UNCLOSED;
    }

    /** Reads an identifier, without its dollar sign, if one is next. */
    public @Nullable String optionalId() {
        return token == Token.ID ? id() : null;
    }

    public String id() {
        require(Token.ID, "an identifier");
        String id = text[start + 1] == '"' ? nameAt(start + 1) : ascii(start + 1, end);
        advance();
        return id;
    }

    /** Reads a string that must be well-formed UTF-8. */
    public String name() {
        require(Token.STRING, "a name in quotes");
        String name = nameAt(start);
        advance();
        return name;
    }

    /** Reads any number of strings, and joins them. */
    public byte[] strings() {
        ByteSink value = new ByteSink();
        for (; token == Token.STRING; advance()) {
            scanner.afterString(start, value);
        }
        return value.toArray();
    }

    private String nameAt(int quote) {
        ByteSink value = new ByteSink();
        scanner.afterString(quote, value);
        byte[] bytes = value.toArray();
        if (!Utf8.isWellFormed(bytes, 0, bytes.length)) {
            throw error("malformed UTF-8 encoding");
        }
        return new String(bytes, UTF_8);
    }

    /** Reads an unsigned integer of a given width, or the one after {@code offset=} or {@code align=}. */
    long unsigned(Token kind, int bits, String description) {
        require(kind, description);
        int digits = start + (kind == Token.OFFSET ? "offset=" : kind == Token.ALIGN ? "align=" : "").length();
        try {
            long value = Numbers.integer(text, digits, end, bits);
            advance();
            return value;
        } catch (NumberFormatException e) {
            throw error("i" + bits + " constant out of range");
        }
    }

    public long unsigned(int bits, String description) {
        return unsigned(Token.NATURAL, bits, description);
    }

    /** Reads a constant as one lane of a shape, and gives its bits, sign-extended. */
    public long constant(LaneFormat shape) {
        if (!isNumber()) {
            throw unexpected("a number");
        }
        if (token == Token.FLOAT && !shape.isFloat()) {
            throw error("constant out of range: " + quotation() + " is not an integer");
        }
        try {
            long bits = shape.isFloat()
                    ? Numbers.floating(ascii(start, end), shape.laneBits())
                    : Numbers.integer(text, start, end, shape.laneBits());
            advance();
            return shape.signExtend(bits);
        } catch (NumberFormatException e) {
            throw error("constant out of range: " + quotation() + " does not fit " + shape.laneName());
        }
    }

    /** The name of the annotation at the current token. */
    String annotationName() {
        int name = start + 2;
        if (scanner.isAt(name, '"')) {
            afterQuotedName(name, "empty annotation id");
            return nameAt(name);
        }
        int nameEnd = scanner.afterIdCharacters(name);
        if (nameEnd == name) {
            throw error("empty annotation id");
        }
        return ascii(name, nameEnd);
    }

    /** Passes the current annotation, and gives a lexer over what follows its name. */
    Lexer annotationContents() {
        int name = start + 2;
        int from = scanner.isAt(name, '"') ? scanner.afterString(name, null) : scanner.afterIdCharacters(name);
        Lexer contents = new Lexer(source, from, end - 1, false);
        advance();
        return contents;
    }

    /** The current token as it is written, cut short if it is long. */
    public String quotation() {
        int length = Math.min(end - start, LONGEST_QUOTATION);
        return new String(text, start, length, UTF_8) + (start + length < end ? "..." : "");
    }

    private String ascii(int from, int to) {
        return new String(text, from, to - from, ISO_8859_1);
    }

    public TextException error(String reason) {
        return error(start, reason);
    }

    public TextException error(int offset, String reason) {
        return source.error(offset, reason);
    }

    /** The error for a current token that does not fit the grammar. */
    public TextException unexpected(String expected) {
        return error(
                switch (token) {
                    case RESERVED -> "unknown operator " + quotation() + advice();
                    case ANNOTATION -> Annotations.misplaced(annotationName());
                    case END -> "unexpected token: the text ends, expected " + expected;
                    case OPEN, CLOSE -> "unexpected token '" + quotation() + "', expected " + expected;
                    default -> "unexpected token " + quotation() + ", expected " + expected;
                });
    }

    /** As {@link #unexpected}, but where a list opens, blames the word that says what list it is. */
    public TextException unexpectedClause(String expected) {
        int open = start;
        if (token == Token.OPEN) {
            advance();
            if (token == Token.KEYWORD) {
                return error(open, "unexpected token (" + quotation() + ", expected " + expected);
            }
        }
        return unexpected(expected);
    }

    private String advice() {
        String unknown = quotation();
        if (unknown.startsWith(";") || unknown.startsWith("//") || unknown.startsWith("#")) {
            return "; a comment starts with ;;";
        }
        return Character.isLetter(unknown.charAt(0)) ? Vocabulary.advice(unknown) : "";
    }
}
