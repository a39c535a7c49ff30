package dev.porcini.wasm.internal.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A module in the text format, and the binary that it stands for. The binary is not validated. */
public final class TextModule {
    private final Source source;
    private final int start;
    private final int end;
    private final TextOptions options;
    private final byte[] binary;
    private @Nullable ByteSink marked;

    private TextModule(Source source, int start, int end, TextOptions options) {
        this.source = source;
        this.start = start;
        this.end = end;
        this.options = options;
        this.binary = assemble(false).toArray();
    }

    /**
     * Gives the binary for a {@code (module ...)} or for its fields alone, with every feature and the old names.
     *
     * @throws TextException if the text is malformed
     */
    public static byte[] toBinary(String text) {
        return parse(Source.of(text), TextOptions.DEFAULT).binary;
    }

    /** Reads a whole text, or throws a {@link TextException}. */
    public static TextModule parse(Source source, TextOptions options) {
        return parse(source, 0, source.bytes().length, options);
    }

    /** Reads a range of a text, or throws a {@link TextException}. */
    public static TextModule parse(Source source, int start, int end, TextOptions options) {
        return new TextModule(source, start, end, options);
    }

    /** Whether the lexer is at something that only the inside of a module has. */
    public static boolean isAtField(Lexer lexer) {
        String keyword = lexer.clause();
        return lexer.token() == Token.ANNOTATION
                || Scope.kindOf(keyword) != null
                || List.of("type", "rec", "import", "export", "start", "elem", "data")
                        .contains(keyword);
    }

    public byte[] binary() {
        return binary;
    }

    /** Places a finding about the binary in the text. The first call parses again, so that good modules pay nothing. */
    public TextException errorAt(int binaryOffset, String reason) {
        if (marked == null) {
            marked = assemble(true);
        }
        return source.error(marked.originOf(binaryOffset), reason);
    }

    private ByteSink assemble(boolean keepsMarks) {
        return new ModuleParser(new Lexer(source, start, end, options.acceptsOldForms()), options, keepsMarks).parse();
    }
}
