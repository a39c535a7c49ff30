package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.binary.QuotedName;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Writes users' names so that they stay text: nothing in them can steer a terminal or end a token. A message takes the
 * {@code brief} forms, or a {@link QuotedName}, which are also cut short. A listing takes the others.
 */
public final class Escapes {
    /** Room for any path or URL that a person would read. */
    private static final int MOST_IN_PASSAGE = 2_000;

    private Escapes() {}

    /** Escapes the characters that do not show as themselves, but for tabs. */
    public static String forTerminal(String text) {
        return escape(text, false);
    }

    public static String briefName(String name) {
        return forTerminal(cut(name, QuotedName.MOST_CHARACTERS));
    }

    public static String briefIdentifier(String name) {
        return identifier(cut(name, QuotedName.MOST_CHARACTERS));
    }

    /** For a path, a URL, or a sentence that may have users' text in it. */
    public static String briefPassage(String text) {
        return forTerminal(cut(text, MOST_IN_PASSAGE));
    }

    private static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most) + "...";
    }

    /** A name as a string of the text format. */
    public static String quoted(String name) {
        return '"' + escape(name, true) + '"';
    }

    /** A name as an identifier, in quotes where it needs them. */
    public static String identifier(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 0x7F || !Scanner.isIdCharacter((byte) name.charAt(i))) {
                return "$" + quoted(name);
            }
        }
        return "$" + name;
    }

    /** A character's number and its name in Unicode, for a message. */
    public static String describe(int character) {
        String name = Character.getName(character);
        return String.format(Locale.ROOT, "U+%04X", character) + (name == null ? "" : " " + name);
    }

    private static String escape(String text, boolean inString) {
        StringBuilder escaped = new StringBuilder(text.length());
        int offset = 0;
        while (offset < text.length()) {
            int character = text.codePointAt(offset);
            offset += Character.charCount(character);
            if (inString && (character == '"' || character == '\\')) {
                escaped.append('\\').append((char) character);
            } else if (isVisible(character) || (character == '\t' && !inString)) {
                escaped.appendCodePoint(character);
            } else if (character < 0x80) {
                escaped.append('\\').append(HexFormat.of().toHexDigits((byte) character));
            } else {
                escaped.append("\\u{").append(Integer.toHexString(character)).append('}');
            }
        }
        return escaped.toString();
    }

    private static boolean isVisible(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }
}
