package dev.porcini.js.internal.encoding;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** https://encoding.spec.whatwg.org/#names-and-labels */
public final class EncodingLabels {
    public static final String UTF_8 = "utf-8";

    /** What the labels of encodings that are too dangerous to decode lead to. */
    public static final String REPLACEMENT = "replacement";

    private static final String WHITESPACE = " \t\n\f\r";

    private EncodingLabels() {}

    /** The name of a label's encoding, in lower case, or null if it has none. */
    public static @Nullable String encodingOf(String label) {
        String key = normalize(label);
        // Nearly every script asks for this one, and so need not wait for the table.
        return key.equals(UTF_8) || key.equals("utf8") ? UTF_8 : Table.ENCODINGS.get(key);
    }

    /** Only ASCII counts, both as space and as a capital. */
    private static String normalize(String label) {
        int start = 0;
        int end = label.length();
        while (start < end && WHITESPACE.indexOf(label.charAt(start)) >= 0) {
            start++;
        }
        while (start < end && WHITESPACE.indexOf(label.charAt(end - 1)) >= 0) {
            end--;
        }
        var key = new StringBuilder();
        for (int i = start; i < end; i++) {
            char c = label.charAt(i);
            key.append(c < 0x80 ? Character.toLowerCase(c) : c);
        }
        return key.toString();
    }

    private static final class Table {
        static final Map<String, String> ENCODINGS = new HashMap<>();

        static {
            for (String[] row : TableResources.rows("labels.txt")) {
                for (String label : row) {
                    ENCODINGS.put(label, row[0]);
                }
            }
        }
    }
}
