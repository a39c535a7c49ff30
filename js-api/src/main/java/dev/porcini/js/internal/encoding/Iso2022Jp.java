package dev.porcini.js.internal.encoding;

import org.jspecify.annotations.Nullable;

/** https://encoding.spec.whatwg.org/#iso-2022-jp-decoder, where escape sequences switch between character sets. */
final class Iso2022Jp extends Decoder {
    private static final int ESCAPE = 0x1b;

    private enum Mode {
        ASCII,
        ROMAN,
        KATAKANA,
        JIS_0208
    }

    private final Index index = Index.named("jis0208");
    private Mode mode = Mode.ASCII;
    private int lead;

    /** The last byte of an escape sequence that is not complete, or 0. */
    private int escape;

    /** Two switches with nothing between them are an error, since that could hide text from a filter. */
    private boolean hasJustSwitched;

    @Override
    void accept(int octet) {
        if (escape != 0) {
            continueEscape(octet);
        } else if (lead != 0) {
            acceptTrail(octet);
        } else if (octet == ESCAPE) {
            escape = octet;
        } else {
            hasJustSwitched = false;
            acceptInMode(octet);
        }
    }

    @Override
    void end() {
        if (escape != 0) {
            abandonEscape();
        }
        if (lead != 0) {
            lead = 0;
            error();
        }
    }

    private void acceptInMode(int octet) {
        boolean isPlain = octet < 0x80 && octet != 0x0e && octet != 0x0f;
        if (mode == Mode.ASCII && isPlain) {
            emit(octet);
        } else if (mode == Mode.ROMAN && isPlain) {
            emit(octet == '\\' ? '\u00a5' : octet == '~' ? '\u203e' : octet);
        } else if (mode == Mode.KATAKANA && within(octet, 0x21, 0x5f)) {
            emit(0xff61 - 0x21 + octet);
        } else if (mode == Mode.JIS_0208 && within(octet, 0x21, 0x7e)) {
            lead = octet;
        } else {
            error();
        }
    }

    private void acceptTrail(int octet) {
        emitOrError(index.at(within(octet, 0x21, 0x7e) ? (lead - 0x21) * 94 + octet - 0x21 : -1), 0xff);
        lead = 0;
        escape = octet == ESCAPE ? octet : 0;
    }

    private void continueEscape(int octet) {
        Mode next = modeOf(escape, octet);
        if (escape == ESCAPE && (octet == '$' || octet == '(')) {
            escape = octet;
        } else if (next == null) {
            abandonEscape();
            accept(octet);
        } else {
            if (hasJustSwitched) {
                error();
            }
            mode = next;
            escape = 0;
            hasJustSwitched = true;
        }
    }

    /** Only the escape character is lost, and the byte after it is read again. */
    private void abandonEscape() {
        int last = escape;
        escape = 0;
        hasJustSwitched = false;
        error();
        if (last != ESCAPE) {
            acceptInMode(last);
        }
    }

    private static @Nullable Mode modeOf(int intermediate, int last) {
        if (intermediate == '$') {
            return last == '@' || last == 'B' ? Mode.JIS_0208 : null;
        }
        return switch (intermediate == '(' ? last : 0) {
            case 'B' -> Mode.ASCII;
            case 'J' -> Mode.ROMAN;
            case 'I' -> Mode.KATAKANA;
            default -> null;
        };
    }
}
