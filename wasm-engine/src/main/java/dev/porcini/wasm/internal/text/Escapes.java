package dev.porcini.wasm.internal.text;

import java.util.HexFormat;
import java.util.Locale;

/** Writes users' names so that they stay text: nothing in them can steer a terminal or end a token. */
public final class Escapes {
    private Escapes() {}

    /** Escapes the characters that do not show as themselves, but for tabs. */
    public static String forTerminal(String text) {
        return escape(text, false);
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
