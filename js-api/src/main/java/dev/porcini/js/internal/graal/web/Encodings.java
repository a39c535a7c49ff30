package dev.porcini.js.internal.graal.web;

import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The Encoding standard's labels and names, and Java's character set for each name. */
final class Encodings {
    private Encodings() {}

    static @Nullable String nameOf(String label) {
        String key = label.trim().toLowerCase(Locale.ROOT);
        return switch (key) {
            case "utf-8", "utf8", "unicode-1-1-utf-8", "unicode11utf8", "unicode20utf8", "x-unicode20utf8" -> "utf-8";
            case "utf-16le", "utf-16", "ucs-2", "iso-10646-ucs-2", "csunicode", "unicode", "unicodefeff" -> "utf-16le";
            case "utf-16be", "unicodefffe" -> "utf-16be";
            case "macintosh", "mac", "csmacintosh", "x-mac-roman" -> "macintosh";
            case "windows-874", "dos-874" -> "windows-874";
            case "x-mac-cyrillic", "x-mac-ukrainian" -> "x-mac-cyrillic";
            default -> byJavaAlias(key);
        };
    }

    private static @Nullable String byJavaAlias(String label) {
        Charset charset = Charset.forName(label, null);
        String name = charset == null ? "" : charset.name().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "us-ascii", "iso-8859-1" -> "windows-1252";
            case "iso-8859-9" -> "windows-1254";
            case "tis-620", "x-iso-8859-11" -> "windows-874";
            case "gb2312" -> "gbk";
            case "windows-31j" -> "shift_jis";
            case "big5-hkscs" -> "big5";
            case "x-windows-949" -> "euc-kr";
            case "ibm866",
                    "koi8-r",
                    "koi8-u",
                    "gbk",
                    "gb18030",
                    "big5",
                    "euc-jp",
                    "iso-2022-jp",
                    "shift_jis",
                    "euc-kr" -> name;
            default -> name.startsWith("iso-8859-") || name.startsWith("windows-125") ? name : null;
        };
    }

    /** The web's encodings are often a vendor's superset of the one that they are named for. */
    static Charset charsetOf(String name) {
        return Charset.forName(
                switch (name) {
                    case "macintosh" -> "x-MacRoman";
                    case "x-mac-cyrillic" -> "x-MacUkraine";
                    case "gbk" -> "GB18030";
                    case "shift_jis" -> "windows-31j";
                    case "big5" -> "Big5-HKSCS";
                    case "euc-kr" -> "x-windows-949";
                    default -> name;
                });
    }
}
