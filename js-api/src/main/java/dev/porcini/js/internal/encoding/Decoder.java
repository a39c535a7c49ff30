package dev.porcini.js.internal.encoding;

/** Turns bytes into text one at a time, so that input can be cut anywhere. An error gives U+FFFD. */
abstract class Decoder {
    static final char REPLACEMENT = '\uFFFD';

    private StringBuilder text = new StringBuilder();
    private boolean failed;

    abstract void accept(int octet);

    /** The input has ended, perhaps within a character. */
    abstract void end();

    final void emit(int codePoint) {
        text.appendCodePoint(codePoint);
    }

    final void error() {
        failed = true;
        text.append(REPLACEMENT);
    }

    /** Emits what an index gave. If that is nothing, an ASCII byte that was taken for a trail stands for itself. */
    final void emitOrError(int codePoint, int trail) {
        if (codePoint != Index.NONE) {
            emit(codePoint);
        } else {
            error();
            if (trail < 0x80) {
                emit(trail);
            }
        }
    }

    /** Whether there was an error since the text was last taken. */
    final boolean hasFailed() {
        return failed;
    }

    final String takeText() {
        String taken = text.toString();
        text = new StringBuilder();
        failed = false;
        return taken;
    }

    static boolean within(int value, int first, int last) {
        return value >= first && value <= last;
    }
}
