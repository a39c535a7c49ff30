package dev.porcini.wasm.internal.debug;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a source map (ECMA-426). A module is one line of generated code, whose columns are its offsets. */
final class SourceMapLines extends LineIndex {
    private static final String BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private static final int CONTINUES = 32;
    private static final int MAX_FIELDS = 5;

    private final List<@Nullable String> sources = new ArrayList<>();
    private String json;
    private int position;

    SourceMapLines(String json) {
        this.json = json;
    }

    @Override
    @Nullable
    String pathOf(int file) {
        return file >= 0 && file < sources.size() ? sources.get(file) : null;
    }

    @Override
    void read() throws Malformed {
        try {
            readMappings(readObject());
        } finally {
            // It may hold all the sources' text.
            json = "";
        }
    }

    /** Returns the mappings. */
    private String readObject() throws Malformed {
        // A server may put a line in front that keeps the map from running as a script.
        position = json.startsWith(")]}'") ? json.indexOf('\n') + 1 : 0;
        String mappings = null;
        expect('{');
        do {
            String key = string();
            expect(':');
            if (key.equals("mappings")) {
                mappings = string();
            } else if (key.equals("sources")) {
                readSources();
            } else {
                skipValue();
            }
        } while (accept(','));
        expect('}');
        if (mappings == null) {
            throw new Malformed("it has no mappings");
        }
        return mappings;
    }

    private void readSources() throws Malformed {
        expect('[');
        if (peek() != ']') {
            do {
                sources.add(peek() == '"' ? string() : null);
                skipValue();
            } while (accept(','));
        }
        expect(']');
    }

    private void readMappings(String mappings) throws Malformed {
        long[] fields = new long[MAX_FIELDS];
        int count = 0;
        long value = 0;
        int shift = 0;
        for (int i = 0; i <= mappings.length(); i++) {
            char character = i < mappings.length() ? mappings.charAt(i) : ';';
            int digit = BASE64.indexOf(character);
            if (digit >= 0 && count < MAX_FIELDS && shift < Integer.SIZE) {
                value |= (long) (digit % CONTINUES) << shift;
                shift += 5;
                if (digit < CONTINUES) {
                    fields[count++] += (value & 1) == 0 ? value >> 1 : -(value >> 1);
                    value = 0;
                    shift = 0;
                }
            } else if ((character == ',' || character == ';') && shift == 0 && isSegment(fields, count)) {
                if (count > 0) {
                    add((int) fields[0], (int) fields[1], count == 1 ? NO_LINE : (int) fields[2] + 1);
                    keepRows();
                }
                if (character == ';') {
                    return;
                }
                count = 0;
            } else {
                throw new Malformed("its mappings are malformed at character " + i);
            }
        }
    }

    private static boolean isSegment(long[] fields, int count) {
        return count != 2 && count != 3 && isIndex(fields[0]) && isIndex(fields[1]) && isIndex(fields[2]);
    }

    private static boolean isIndex(long value) {
        return value >= 0 && value < Integer.MAX_VALUE;
    }

    /** Moves to the comma or the bracket after a value, without checking the value. */
    private void skipValue() throws Malformed {
        for (int depth = 0; ; ) {
            char next = peek();
            if (next == '"') {
                string();
            } else if (depth == 0 && (next == ',' || next == ']' || next == '}')) {
                return;
            } else {
                depth += next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
                position++;
            }
        }
    }

    private String string() throws Malformed {
        expect('"');
        StringBuilder text = new StringBuilder();
        for (char character = next(); character != '"'; character = next()) {
            text.append(character == '\\' ? escaped(next()) : character);
        }
        return text.toString();
    }

    private char escaped(char letter) throws Malformed {
        if (letter != 'u') {
            int control = "bfnrt".indexOf(letter);
            return control < 0 ? letter : "\b\f\n\r\t".charAt(control);
        }
        int code = 0;
        for (int i = 0; i < 4; i++) {
            int digit = Character.digit(next(), 16);
            if (digit < 0) {
                throw fault("a hexadecimal digit");
            }
            code = 16 * code + digit;
        }
        return (char) code;
    }

    private void expect(char wanted) throws Malformed {
        if (!accept(wanted)) {
            throw fault("'" + wanted + "'");
        }
    }

    private boolean accept(char wanted) throws Malformed {
        boolean isThere = peek() == wanted;
        position += isThere ? 1 : 0;
        return isThere;
    }

    /** The next character that is no white space. */
    private char peek() throws Malformed {
        while (next() <= ' ') {
            // JSON allows none of the other control characters here.
        }
        return json.charAt(--position);
    }

    private char next() throws Malformed {
        if (position == json.length()) {
            throw fault("more");
        }
        return json.charAt(position++);
    }

    private Malformed fault(String expected) {
        return new Malformed("expected " + expected + " at character " + position);
    }
}
