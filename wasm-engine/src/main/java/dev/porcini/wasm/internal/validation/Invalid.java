package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.syntax.ModuleException;

/** Makes the errors of validation. A rule does not know where it is applied: its caller adds the place. */
final class Invalid {
    static final int UNPLACED = -1;

    private Invalid() {}

    static ModuleException because(Object... reason) {
        return new ModuleException(ModuleException.Kind.INVALID, UNPLACED, reason);
    }

    static void require(boolean condition, String reason) {
        if (!condition) {
            throw because(reason);
        }
    }

    /** Checks an unsigned index into a space of {@code size} items. */
    static int index(String space, int index, int size) {
        if (index < 0 || index >= size) {
            throw because("unknown ", space, " ", index);
        }
        return index;
    }

    /** Gives an error that has no place yet the one of the item that was being checked. */
    static ModuleException place(ModuleException error, int offset) {
        return error.offset() == UNPLACED ? error.at(offset) : error;
    }
}
