package dev.porcini.js.internal.encoding;

/** The encodings in which a character is ASCII, or a lead byte and a trail byte. */
abstract class DoubleByte extends Decoder {
    private int lead;

    /** Takes a byte above ASCII that follows no lead. */
    void acceptFirst(int octet) {
        if (within(octet, 0x81, 0xfe)) {
            lead = octet;
        } else {
            error();
        }
    }

    abstract void acceptPair(int first, int second);

    final void leadWith(int octet) {
        lead = octet;
    }

    @Override
    void accept(int octet) {
        int first = lead;
        lead = 0;
        if (first != 0) {
            acceptPair(first, octet);
        } else if (octet < 0x80) {
            emit(octet);
        } else {
            acceptFirst(octet);
        }
    }

    @Override
    void end() {
        if (lead != 0) {
            lead = 0;
            error();
        }
    }

    /** https://encoding.spec.whatwg.org/#euc-kr-decoder */
    static final class EucKr extends DoubleByte {
        private final Index index = Index.named("euc-kr");

        @Override
        void acceptPair(int first, int second) {
            boolean valid = within(second, 0x41, 0xfe);
            emitOrError(index.at(valid ? (first - 0x81) * 190 + second - 0x41 : -1), second);
        }
    }

    /** https://encoding.spec.whatwg.org/#big5-decoder */
    static final class Big5 extends DoubleByte {
        private final Index index = Index.named("big5");

        @Override
        void acceptPair(int first, int second) {
            boolean valid = within(second, 0x40, 0x7e) || within(second, 0xa1, 0xfe);
            int pointer = valid ? (first - 0x81) * 157 + second - (second < 0x7f ? 0x40 : 0x62) : -1;
            switch (pointer) {
                case 1133, 1135, 1164, 1166 -> {
                    // Four letters have an accent that only a combining character gives.
                    emit(pointer < 1164 ? 0xca : 0xea);
                    emit(pointer == 1133 || pointer == 1164 ? 0x304 : 0x30c);
                }
                default -> emitOrError(index.at(pointer), second);
            }
        }
    }

    /** https://encoding.spec.whatwg.org/#shift_jis-decoder */
    static final class ShiftJis extends DoubleByte {
        private static final int FIRST_PRIVATE = 8836;
        private static final int LAST_PRIVATE = 10715;

        private final Index index = Index.named("jis0208");

        @Override
        void acceptFirst(int octet) {
            if (octet == 0x80) {
                emit(octet);
            } else if (within(octet, 0xa1, 0xdf)) {
                emit(0xff61 - 0xa1 + octet);
            } else if (octet == 0xa0 || octet > 0xfc) {
                error();
            } else {
                leadWith(octet);
            }
        }

        @Override
        void acceptPair(int first, int second) {
            boolean valid = within(second, 0x40, 0xfc) && second != 0x7f;
            int row = first - (first < 0xa0 ? 0x81 : 0xc1);
            int pointer = valid ? row * 188 + second - (second < 0x7f ? 0x40 : 0x41) : -1;
            boolean isPrivate = within(pointer, FIRST_PRIVATE, LAST_PRIVATE);
            emitOrError(isPrivate ? 0xe000 - FIRST_PRIVATE + pointer : index.at(pointer), second);
        }
    }

    /** https://encoding.spec.whatwg.org/#euc-jp-decoder, which puts a third byte before a pair of JIS X 0212. */
    static final class EucJp extends DoubleByte {
        private final Index index = Index.named("jis0208");
        private boolean isSupplementary;

        @Override
        void acceptFirst(int octet) {
            if (octet == 0x8e || octet == 0x8f || within(octet, 0xa1, 0xfe)) {
                leadWith(octet);
            } else {
                error();
            }
        }

        @Override
        void acceptPair(int first, int second) {
            if (first == 0x8e && within(second, 0xa1, 0xdf)) {
                emit(0xff61 - 0xa1 + second);
            } else if (first == 0x8f && within(second, 0xa1, 0xfe)) {
                isSupplementary = true;
                leadWith(second);
            } else {
                Index table = isSupplementary ? Index.named("jis0212") : index;
                isSupplementary = false;
                boolean valid = first >= 0xa1 && within(second, 0xa1, 0xfe);
                emitOrError(table.at(valid ? (first - 0xa1) * 94 + second - 0xa1 : -1), second);
            }
        }
    }
}
