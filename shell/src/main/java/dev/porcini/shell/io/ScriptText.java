package dev.porcini.shell.io;

import java.nio.charset.StandardCharsets;

/** The encodings that a script's file may have. */
public final class ScriptText {
    private ScriptText() {}

    /** UTF-8, or UTF-16 where a byte-order mark says so. */
    public static String decode(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        String text =
                new String(bytes, mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
