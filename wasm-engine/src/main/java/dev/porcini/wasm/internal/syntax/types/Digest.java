package dev.porcini.wasm.internal.syntax.types;

import java.util.HexFormat;

/** A hash of 128 bits that is the same in every JVM. The JDK's digests take longer to load than a small module to run. */
record Digest(long high, long low) {
    static Digest of(long[] words) {
        long high = words.length;
        long low = 0;
        for (long word : words) {
            high = mix(high + word) + low;
            low = mix(low ^ high) + word;
        }
        return new Digest(mix(high + low), low);
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L + 1;
        mixed = (mixed ^ (mixed >>> 29)) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 32);
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
    }
}
