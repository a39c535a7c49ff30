package dev.porcini.wasm.internal.binary;

/** The specification's check of names, which the JDK's quick decoding would repair in silence. */
public final class Utf8 {
    private static final int[] LEAST_BY_CONTINUATIONS = {0, 0x80, 0x800, 0x10000};

    private Utf8() {}

    public static boolean isWellFormed(byte[] bytes, int start, int end) {
        int at = start;
        while (at < end) {
            int lead = bytes[at++];
            if (lead >= 0) {
                continue;
            }
            int continuations = Integer.numberOfLeadingZeros(~lead) - 25;
            if (continuations < 1 || continuations > 3 || continuations > end - at) {
                return false;
            }
            int point = lead & (0x3F >> continuations);
            for (int i = 0; i < continuations; i++) {
                int next = bytes[at++];
                if ((next & 0xC0) != 0x80) {
                    return false;
                }
                point = point << 6 | (next & 0x3F);
            }
            boolean surrogate = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
            if (surrogate || point < LEAST_BY_CONTINUATIONS[continuations] || point > Character.MAX_CODE_POINT) {
                return false;
            }
        }
        return true;
    }
}
