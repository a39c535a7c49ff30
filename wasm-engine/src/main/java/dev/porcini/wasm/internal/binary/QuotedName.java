package dev.porcini.wasm.internal.binary;

/** A module's own text as a part of a message: quoted, cut short, and unable to steer a terminal or forge a line. */
public record QuotedName(String name, char quote) {
    public static final int MOST_CHARACTERS = 200;

    public QuotedName(String name) {
        this(name, '"');
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder().append(quote);
        int at = 0;
        while (at < Math.min(name.length(), MOST_CHARACTERS)) {
            int point = name.codePointAt(at);
            at += Character.charCount(point);
            if (isInvisible(point)) {
                text.append("\\u{").append(Integer.toHexString(point)).append('}');
            } else {
                text.append(point == quote || point == '\\' ? "\\" : "").appendCodePoint(point);
            }
        }
        return text.append(at < name.length() ? "..." : "").append(quote).toString();
    }

    private static boolean isInvisible(int point) {
        int type = Character.getType(point);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }
}
