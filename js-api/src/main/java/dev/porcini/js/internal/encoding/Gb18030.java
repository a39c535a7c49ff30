package dev.porcini.js.internal.encoding;

/** https://encoding.spec.whatwg.org/#gb18030-decoder, which is GBK's too. A digit as the second byte means four. */
final class Gb18030 extends DoubleByte {
    private static final int FIRST_SUPPLEMENTARY = 189_000;
    private static final int LAST_SUPPLEMENTARY = 1_237_575;

    private final Index index = Index.named("gb18030");
    private int first;
    private int second;
    private int third;

    @Override
    void acceptFirst(int octet) {
        if (octet == 0x80) {
            emit('\u20ac');
        } else {
            super.acceptFirst(octet);
        }
    }

    @Override
    void acceptPair(int lead, int trail) {
        if (isDigit(trail)) {
            first = lead;
            second = trail;
        } else {
            boolean valid = within(trail, 0x40, 0xfe) && trail != 0x7f;
            emitOrError(index.at(valid ? (lead - 0x81) * 190 + trail - (trail < 0x7f ? 0x40 : 0x41) : -1), trail);
        }
    }

    @Override
    void accept(int octet) {
        if (second == 0) {
            super.accept(octet);
        } else if (third == 0 && within(octet, 0x81, 0xfe)) {
            third = octet;
        } else if (third != 0 && isDigit(octet)) {
            int pointer = (first - 0x81) * 12_600 + (second - '0') * 1260 + (third - 0x81) * 10 + octet - '0';
            second = 0;
            third = 0;
            emitOrError(rangeCodePoint(pointer), 0xff);
        } else {
            // Only the first byte is lost, and the others are read again.
            error();
            emit(second);
            leadWith(third);
            second = 0;
            third = 0;
            super.accept(octet);
        }
    }

    @Override
    void end() {
        if (second != 0) {
            error();
        }
        super.end();
    }

    private static int rangeCodePoint(int pointer) {
        return within(pointer, FIRST_SUPPLEMENTARY, LAST_SUPPLEMENTARY)
                ? Character.MIN_SUPPLEMENTARY_CODE_POINT + pointer - FIRST_SUPPLEMENTARY
                : Index.named("gb18030-ranges").at(pointer);
    }

    private static boolean isDigit(int octet) {
        return within(octet, '0', '9');
    }
}
