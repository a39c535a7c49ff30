package dev.porcini.js.internal.encoding;

import org.jspecify.annotations.Nullable;

/** The state of a {@code TextDecoder}: the character that a chunk cut short, and whether text has begun. */
public final class StreamDecoder {
    private final String encoding;
    private final boolean fatal;
    private final boolean stripsBom;
    private Decoder decoder;
    private boolean begun;

    /** Takes any name that {@link EncodingLabels} gives but that of the replacement encoding. */
    public StreamDecoder(String encoding, boolean fatal, boolean ignoreBom) {
        this.encoding = encoding;
        this.fatal = fatal;
        this.stripsBom = !ignoreBom && encoding.startsWith("utf-");
        this.decoder = newDecoder(encoding);
    }

    /** The standard's "decode": a byte-order mark overrules the encoding. */
    public static String sniffAndDecode(byte[] bytes, String fallback) {
        String encoding = startsWith(bytes, 0xef, 0xbb, 0xbf)
                ? EncodingLabels.UTF_8
                : startsWith(bytes, 0xfe, 0xff) ? "utf-16be" : startsWith(bytes, 0xff, 0xfe) ? "utf-16le" : fallback;
        if (encoding.equals(EncodingLabels.REPLACEMENT)) {
            return bytes.length == 0 ? "" : String.valueOf(Decoder.REPLACEMENT);
        }
        return String.valueOf(new StreamDecoder(encoding, false, false).decode(bytes, false));
    }

    public String encoding() {
        return encoding;
    }

    /** Null means that the decoder is fatal and met an error. The rest of that chunk is then dropped. */
    public @Nullable String decode(byte[] bytes, boolean hasMore) {
        String text =
                decoder instanceof WebUtf8 utf8 && utf8.isBetweenCharacters() ? WebUtf8.decodeIfValid(bytes) : null;
        if (text == null) {
            text = decodeEachByte(bytes, hasMore);
        }
        boolean hasBom = text != null && stripsBom && !begun && text.startsWith("\uFEFF");
        begun = hasMore && (begun || !"".equals(text));
        return text != null && hasBom ? text.substring(1) : text;
    }

    private @Nullable String decodeEachByte(byte[] bytes, boolean hasMore) {
        Decoder current = decoder;
        for (int i = 0; i < bytes.length && !(fatal && current.hasFailed()); i++) {
            current.accept(bytes[i] & 0xff);
        }
        if (!hasMore) {
            current.end();
            decoder = newDecoder(encoding);
        }
        boolean failed = fatal && current.hasFailed();
        String text = current.takeText();
        return failed ? null : text;
    }

    private static Decoder newDecoder(String encoding) {
        return switch (encoding) {
            case EncodingLabels.UTF_8 -> new WebUtf8();
            case "utf-16le", "utf-16be" -> new Utf16(encoding.endsWith("be"));
            case "gbk", "gb18030" -> new Gb18030();
            case "big5" -> new DoubleByte.Big5();
            case "euc-jp" -> new DoubleByte.EucJp();
            case "euc-kr" -> new DoubleByte.EucKr();
            case "shift_jis" -> new DoubleByte.ShiftJis();
            case "iso-2022-jp" -> new Iso2022Jp();
            default -> new SingleByte(Index.named(encoding));
        };
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
