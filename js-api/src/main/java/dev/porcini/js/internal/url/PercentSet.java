package dev.porcini.js.internal.url;

import dev.porcini.js.internal.encoding.WebUtf8;
import java.io.ByteArrayOutputStream;

/** The characters that each part of a URL percent-encodes, beyond controls and everything outside ASCII. */
public enum PercentSet {
    CONTROL(""),
    FRAGMENT(" \"<>`"),
    QUERY(" \"#<>"),
    SPECIAL_QUERY(" \"#<>'"),
    PATH(" \"#<>?^`{}"),
    USER_INFO(" \"#<>?^`{}/:;=@[\\]|"),
    /** A form's space is left for the caller, who makes it a plus sign. */
    FORM("\"#<>?^`{}/:;=@[\\]|$%&+,!'()~"),
    /** For a file's name, in which a percent sign or a backslash stands for itself. */
    FILE_NAME(" \"#<>?^`{}%\\");

    private static final String HEX = "0123456789ABCDEF";

    private final String extra;

    PercentSet(String extra) {
        this.extra = extra;
    }

    public String encode(String text) {
        var out = new StringBuilder(text.length());
        for (byte b : WebUtf8.encode(text)) {
            if (b < 0x20 || b == 0x7f || extra.indexOf(b) >= 0) {
                out.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
            } else {
                out.append((char) b);
            }
        }
        return out.toString();
    }

    /** A percent sign that two hexadecimal digits do not follow is kept. */
    public static byte[] decodeBytes(String text) {
        byte[] in = WebUtf8.encode(text);
        var out = new ByteArrayOutputStream(in.length);
        int at = 0;
        while (at < in.length) {
            int high = in[at] == '%' && at + 2 < in.length ? Character.digit(in[at + 1], 16) : -1;
            int low = high < 0 ? -1 : Character.digit(in[at + 2], 16);
            out.write(low < 0 ? in[at] : high * 16 + low);
            at += low < 0 ? 1 : 3;
        }
        return out.toByteArray();
    }

    public static String decode(String text) {
        return text.indexOf('%') < 0 ? text : WebUtf8.decode(decodeBytes(text));
    }
}
