package dev.porcini.js.internal.encoding;

/** https://encoding.spec.whatwg.org/#single-byte-decoder */
final class SingleByte extends Decoder {
    private final Index index;

    SingleByte(Index index) {
        this.index = index;
    }

    @Override
    void accept(int octet) {
        if (octet < 0x80) {
            emit(octet);
        } else {
            emitOrError(index.at(octet - 0x80), octet);
        }
    }

    @Override
    void end() {}
}
