package dev.porcini.js.internal.encoding;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * One of the standard's <a href="https://encoding.spec.whatwg.org/#indexes">indexes</a>, from pointers to code points.
 * It is read out of the nearest of the JDK's character sets, and then corrected from {@code corrections.txt}.
 */
final class Index {
    static final int NONE = 0;

    private static final int SINGLE_BYTES = 128;
    private static final Map<String, Index> BUILT = new ConcurrentHashMap<>();

    private final int[] codePoints;

    private Index(int[] codePoints) {
        this.codePoints = codePoints;
    }

    /** @throws java.nio.charset.UnsupportedCharsetException if the JDK was linked without {@code jdk.charsets} */
    static Index named(String name) {
        return BUILT.computeIfAbsent(name, Index::build);
    }

    int at(int pointer) {
        return pointer >= 0 && pointer < codePoints.length ? codePoints[pointer] : NONE;
    }

    private static Index build(String name) {
        int[] codePoints = switch (name) {
            case "euc-kr" ->
                withoutPrivateUse(read("x-windows-949", 126 * 190, p -> bytes(p / 190 + 0x81, p % 190 + 0x41)));
            case "big5" ->
                withoutPrivateUse(read("x-MS950-HKSCS", 126 * 157, p -> bytes(p / 157 + 0x81, trail(p % 157, 0x62))));
            case "jis0208" -> withoutPrivateUse(read("windows-31j", 60 * 188, Index::shiftJisBytes));
            case "jis0212" -> read("EUC-JP", 94 * 94, p -> bytes(0x8f, p / 94 + 0xa1, p % 94 + 0xa1));
            case "gb18030" -> read("GB18030", 126 * 190, p -> bytes(p / 190 + 0x81, trail(p % 190, 0x41)));
            case "gb18030-ranges" -> read("GB18030", 39_420, Index::gb18030Bytes);
            default -> singleByte(name);
        };
        for (String[] row : TableResources.rows("corrections.txt")) {
            if (row[0].equals(name)) {
                int pointer = Integer.parseInt(row[1]);
                for (int i = 2; i < row.length; i++) {
                    codePoints[pointer + i - 2] = Integer.parseInt(row[i], 16);
                }
            }
        }
        return new Index(codePoints);
    }

    private static int[] singleByte(String name) {
        String charset = switch (name) {
            case "macintosh" -> "x-MacRoman";
            case "x-mac-cyrillic" -> "x-MacUkraine";
            case "iso-8859-8-i" -> "ISO-8859-8";
            case "iso-8859-10", "iso-8859-14", "x-user-defined" -> "ISO-8859-1";
            default -> name;
        };
        int[] codePoints = read(charset, SINGLE_BYTES, pointer -> bytes(pointer + 0x80));
        for (int pointer = 0; pointer < SINGLE_BYTES; pointer++) {
            if (name.equals("x-user-defined")) {
                codePoints[pointer] = 0xf780 + pointer;
            } else if (pointer < 0x20 && codePoints[pointer] == NONE) {
                // The web fills the gaps of Windows code pages with the C1 controls.
                codePoints[pointer] = 0x80 + pointer;
            }
        }
        return codePoints;
    }

    private static int[] read(String charsetName, int size, IntFunction<byte[]> bytesOf) {
        Charset charset = Charset.forName(charsetName);
        int[] codePoints = new int[size];
        for (int pointer = 0; pointer < size; pointer++) {
            String text = new String(bytesOf.apply(pointer), charset);
            boolean isOneCharacter = text.codePointCount(0, text.length()) == 1;
            codePoints[pointer] = isOneCharacter && text.charAt(0) != Decoder.REPLACEMENT ? text.codePointAt(0) : NONE;
        }
        return codePoints;
    }

    /** Windows maps the areas that an encoding leaves to its users, and the web's indexes do not. */
    private static int[] withoutPrivateUse(int[] codePoints) {
        for (int pointer = 0; pointer < codePoints.length; pointer++) {
            if (Character.getType(codePoints[pointer]) == Character.PRIVATE_USE) {
                codePoints[pointer] = NONE;
            }
        }
        return codePoints;
    }

    private static byte[] shiftJisBytes(int pointer) {
        int row = pointer / 188;
        return bytes(row + (row < 0x1f ? 0x81 : 0xc1), trail(pointer % 188, 0x41));
    }

    private static byte[] gb18030Bytes(int pointer) {
        return bytes(pointer / 12_600 + 0x81, pointer / 1260 % 10 + '0', pointer / 10 % 126 + 0x81, pointer % 10 + '0');
    }

    /** Trail bytes start at 0x40, and go on at another offset above ASCII. */
    private static int trail(int column, int upperOffset) {
        return column + (column < 0x3f ? 0x40 : upperOffset);
    }

    private static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }
}
