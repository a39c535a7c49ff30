package dev.porcini.wasm.internal.text;

import java.util.HexFormat;

/** The syntax and the values of numeric literals. */
final class Numbers {
    private static final int F32_FRACTION_BITS = 23;
    private static final int F64_FRACTION_BITS = 52;

    private Numbers() {}

    /** What kind of token a run of characters is, given that it is no keyword, identifier or string. */
    static Token classify(byte[] text, int start, int end) {
        if (startsWith(text, start, end, "offset=")) {
            return isNatural(text, start + "offset=".length(), end) ? Token.OFFSET : Token.RESERVED;
        }
        if (startsWith(text, start, end, "align=")) {
            return isNatural(text, start + "align=".length(), end) ? Token.ALIGN : Token.RESERVED;
        }
        int unsigned = afterSign(text, start, end);
        if (isNatural(text, unsigned, end)) {
            return unsigned == start ? Token.NATURAL : Token.INTEGER;
        }
        return isFloat(text, unsigned, end) ? Token.FLOAT : Token.RESERVED;
    }

    private static boolean isNatural(byte[] text, int start, int end) {
        boolean hex = startsWith(text, start, end, "0x");
        int digits = hex ? start + 2 : start;
        return digits < end && afterDigits(text, digits, end, hex ? 16 : 10) == end;
    }

    private static boolean isFloat(byte[] text, int start, int end) {
        if (startsWith(text, start, end, "nan:0x")) {
            return isNatural(text, start + "nan:".length(), end);
        }
        if (startsWith(text, start, end, "nan") || startsWith(text, start, end, "inf")) {
            return end == start + 3;
        }
        boolean hex = startsWith(text, start, end, "0x");
        int radix = hex ? 16 : 10;
        int whole = hex ? start + 2 : start;
        int offset = afterDigits(text, whole, end, radix);
        if (offset == whole) {
            return false;
        }
        if (offset < end && text[offset] == '.') {
            offset = afterDigits(text, offset + 1, end, radix);
        }
        if (offset < end && Character.toLowerCase(text[offset]) == (hex ? 'p' : 'e')) {
            int exponent = afterSign(text, offset + 1, end);
            return exponent < end && afterDigits(text, exponent, end, 10) == end;
        }
        return offset == end;
    }

    /** Passes digits, with single underscores between them. */
    static int afterDigits(byte[] text, int start, int end, int radix) {
        int offset = start;
        while (offset < end) {
            int digit = text[offset] == '_' && offset > start && offset + 1 < end ? offset + 1 : offset;
            if (radix == 10 ? text[digit] < '0' || text[digit] > '9' : !HexFormat.isHexDigit(text[digit])) {
                break;
            }
            offset = digit + 1;
        }
        return offset;
    }

    private static int afterSign(byte[] text, int start, int end) {
        return start < end && (text[start] == '+' || text[start] == '-') ? start + 1 : start;
    }

    private static boolean startsWith(byte[] text, int start, int end, String prefix) {
        for (int i = 0; i < prefix.length(); i++) {
            if (start + i >= end || text[start + i] != prefix.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The value of a well-formed integer literal.
     *
     * @throws NumberFormatException if it fits {@code bits} neither signed nor unsigned
     */
    static long integer(byte[] text, int start, int end, int bits) {
        int offset = afterSign(text, start, end);
        int radix = startsWith(text, offset, end, "0x") ? 16 : 10;
        long value = 0;
        for (offset += radix == 16 ? 2 : 0; offset < end; offset++) {
            if (text[offset] != '_') {
                long scaled = value * radix;
                long next = scaled + HexFormat.fromHexDigit(text[offset]);
                if (value >>> 56 != 0
                        && (Math.unsignedMultiplyHigh(value, radix) != 0 || Long.compareUnsigned(next, scaled) < 0)) {
                    throw new NumberFormatException();
                }
                value = next;
            }
        }
        boolean negative = text[start] == '-';
        if (Long.compareUnsigned(value, negative ? 1L << (bits - 1) : -1L >>> (64 - bits)) > 0) {
            throw new NumberFormatException();
        }
        return negative ? -value : value;
    }

    /**
     * The bits of a well-formed literal as a float, rounded once, to the nearest.
     *
     * @throws NumberFormatException if it rounds to infinity, or is a NaN whose payload does not fit
     */
    static long floating(String literal, int bits) {
        long sign = literal.charAt(0) == '-' ? 1L << (bits - 1) : 0;
        String magnitude = literal.substring(sign != 0 || literal.charAt(0) == '+' ? 1 : 0)
                .replace("_", "")
                .replace('P', 'p');
        long infinity = infinity(bits);
        if (magnitude.equals("inf")) {
            return sign | infinity;
        }
        if (magnitude.startsWith("nan")) {
            long payload = magnitude.equals("nan")
                    ? quietBit(bits)
                    : Long.parseLong(magnitude.substring("nan:0x".length()), 16);
            if (payload == 0 || payload >= 2 * quietBit(bits)) {
                throw new NumberFormatException();
            }
            return sign | infinity | payload;
        }
        String forJava = magnitude.startsWith("0x") && !magnitude.contains("p") ? magnitude + "p0" : magnitude;
        long value = bits == Float.SIZE
                ? Float.floatToRawIntBits(Float.parseFloat(forJava))
                : Double.doubleToRawLongBits(Double.parseDouble(forJava));
        if (value == infinity) {
            throw new NumberFormatException();
        }
        return sign | value;
    }

    /** The shortest decimal literal for a float's bits, or the special form that they need. */
    static String floatLiteral(long value, int bits) {
        String sign = ((value >>> (bits - 1)) & 1) != 0 ? "-" : "";
        long magnitude = value & (-1L >>> (65 - bits));
        long payload = magnitude - infinity(bits);
        if (payload >= 0) {
            return sign
                    + (payload == 0 ? "inf" : payload == quietBit(bits) ? "nan" : "nan:0x" + Long.toHexString(payload));
        }
        String decimal = bits == Float.SIZE
                ? Float.toString(Float.intBitsToFloat((int) magnitude))
                : Double.toString(Double.longBitsToDouble(magnitude));
        return sign + (decimal.endsWith(".0") ? decimal.substring(0, decimal.length() - 2) : decimal.replace('E', 'e'));
    }

    private static long quietBit(int bits) {
        return 1L << ((bits == Float.SIZE ? F32_FRACTION_BITS : F64_FRACTION_BITS) - 1);
    }

    private static long infinity(int bits) {
        return (-1L >>> (65 - bits)) & -(2 * quietBit(bits));
    }
}
