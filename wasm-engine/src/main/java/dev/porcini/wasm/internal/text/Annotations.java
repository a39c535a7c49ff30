package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.custom.HintKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The annotations that have a meaning: {@code @name}, {@code @custom} and {@code @metadata.code.*}. */
final class Annotations {
    static final String NAME = "name";
    static final String CUSTOM = "custom";
    static final String BRANCH_HINT = HintKind.PREFIX + "branch_hint";

    /** A custom section, which goes before or after another section, or last of all where that is null. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Custom(String name, byte[] contents, @Nullable SectionKind neighbour, boolean isBefore, int origin) {}

    /** One item of code metadata, for the custom section of the annotation's name. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Metadata(String section, byte[] payload, int origin) {
        boolean isNeverAboutAnInstruction() {
            return section.equals(HintKind.PREFIX + "compilation_priority")
                    || section.equals(HintKind.PREFIX + "compilation_order");
        }
    }

    private Annotations() {}

    static boolean isKnown(String name) {
        return name.equals(NAME) || name.equals(CUSTOM) || name.startsWith(HintKind.PREFIX);
    }

    static boolean isAt(Lexer lexer, String name) {
        return lexer.token() == Token.ANNOTATION && lexer.annotationName().equals(name);
    }

    static boolean isAtMetadata(Lexer lexer) {
        return lexer.token() == Token.ANNOTATION && lexer.annotationName().startsWith(HintKind.PREFIX);
    }

    static String misplaced(String name) {
        return name.startsWith(HintKind.PREFIX)
                ? problem(name, "not in a function, before an instruction")
                : "misplaced @" + Escapes.briefName(name) + " annotation";
    }

    static String problem(String name, String what) {
        return "@" + Escapes.briefName(name) + " annotation: " + what;
    }

    /** Reads a {@code @name} annotation if one is next, and otherwise gives the identifier. */
    static @Nullable String optionalName(Lexer lexer, @Nullable String id, String kind) {
        if (!isAt(lexer, NAME)) {
            return id;
        }
        Lexer contents = lexer.annotationContents();
        String name = name(contents, NAME, "string expected");
        end(contents, NAME, Token.END);
        if (isAt(lexer, NAME)) {
            throw lexer.error(problem(NAME, "multiple " + kind + " names"));
        }
        return name;
    }

    static Custom custom(Lexer lexer) {
        int origin = lexer.start();
        Lexer contents = lexer.annotationContents();
        String name = name(contents, CUSTOM, "missing section name");
        SectionKind neighbour = null;
        boolean isBefore = false;
        if (contents.token() == Token.OPEN) {
            contents.advance();
            isBefore = contents.quotation().equals("before");
            if (!isBefore && !contents.quotation().equals("after")) {
                throw contents.error(problem(CUSTOM, "malformed placement, expected before or after"));
            }
            contents.advance();
            if (contents.quotation().equals("first")) {
                neighbour = SectionKind.TYPE;
            } else if (isBefore || !contents.quotation().equals("last")) {
                neighbour = section(contents);
            }
            contents.advance();
            end(contents, CUSTOM, Token.CLOSE);
        }
        byte[] bytes = contents.strings();
        end(contents, CUSTOM, Token.END);
        return new Custom(name, bytes, neighbour, isBefore, origin);
    }

    private static SectionKind section(Lexer contents) {
        String keyword = contents.quotation();
        for (SectionKind section : SectionKind.values()) {
            if (section != SectionKind.CUSTOM && section.keyword().equals(keyword)) {
                return section;
            }
        }
        if (keyword.equals("last")) {
            return SectionKind.DATA;
        }
        throw contents.error(problem(CUSTOM, "malformed section kind"));
    }

    /** Reads a run of code metadata annotations, which all belong to one instruction. */
    static List<Metadata> metadata(Lexer lexer) {
        Map<String, Metadata> items = new LinkedHashMap<>();
        while (isAtMetadata(lexer)) {
            int origin = lexer.start();
            String section = lexer.annotationName();
            Lexer contents = lexer.annotationContents();
            byte[] payload = contents.strings();
            end(contents, section, Token.END);
            if (section.equals(BRANCH_HINT) && (payload.length != 1 || (payload[0] & ~1) != 0)) {
                throw lexer.error(origin, problem(section, "invalid hint value, expected \"\\00\" or \"\\01\""));
            }
            if (items.put(section, new Metadata(section, payload, origin)) != null) {
                throw lexer.error(origin, problem(section, "duplicate annotation"));
            }
        }
        return List.copyOf(items.values());
    }

    private static String name(Lexer contents, String annotation, String whenMissing) {
        if (contents.token() != Token.STRING) {
            throw contents.error(problem(annotation, whenMissing));
        }
        int start = contents.start();
        try {
            return contents.name();
        } catch (TextException e) {
            throw contents.error(start, problem(annotation, e.reason()));
        }
    }

    private static void end(Lexer contents, String annotation, Token expected) {
        if (contents.token() != expected) {
            throw contents.error(problem(annotation, "unexpected token " + contents.quotation()));
        }
        contents.advance();
    }
}
