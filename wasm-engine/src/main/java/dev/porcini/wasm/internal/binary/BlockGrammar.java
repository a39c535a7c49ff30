package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.Opcode;

/** The order of the parts of an {@code if} and of a legacy {@code try}. */
public final class BlockGrammar {
    private BlockGrammar() {}

    /** Checks that {@code else}, a catch or {@code delegate} may follow the part that {@code current} began. */
    public static void checkSequence(Opcode current, Opcode next, int offset) {
        boolean allowed = next == Opcode.ELSE
                ? current == Opcode.IF
                : current == Opcode.TRY || (current == Opcode.CATCH && next != Opcode.DELEGATE);
        if (!allowed) {
            throw ByteReader.malformed(offset, "END opcode expected, not ", next);
        }
    }
}
