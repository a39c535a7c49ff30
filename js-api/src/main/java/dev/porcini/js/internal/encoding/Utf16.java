package dev.porcini.js.internal.encoding;

/** https://encoding.spec.whatwg.org/#shared-utf-16-decoder */
final class Utf16 extends Decoder {
    private final boolean bigEndian;
    private int firstByte = -1;
    private char highSurrogate;

    Utf16(boolean bigEndian) {
        this.bigEndian = bigEndian;
    }

    @Override
    void accept(int octet) {
        if (firstByte < 0) {
            firstByte = octet;
            return;
        }
        char unit = (char) (bigEndian ? (firstByte << 8) | octet : (octet << 8) | firstByte);
        firstByte = -1;
        if (highSurrogate != 0 && Character.isLowSurrogate(unit)) {
            emit(Character.toCodePoint(highSurrogate, unit));
            highSurrogate = 0;
            return;
        }
        end();
        if (Character.isHighSurrogate(unit)) {
            highSurrogate = unit;
        } else if (Character.isLowSurrogate(unit)) {
            error();
        } else {
            emit(unit);
        }
    }

    @Override
    void end() {
        if (firstByte >= 0 || highSurrogate != 0) {
            firstByte = -1;
            highSurrogate = 0;
            error();
        }
    }
}
