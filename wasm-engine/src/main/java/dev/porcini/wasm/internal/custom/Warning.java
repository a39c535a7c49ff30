package dev.porcini.wasm.internal.custom;

import dev.porcini.wasm.internal.binary.QuotedName;
import org.jspecify.annotations.Nullable;

/**
 * A fault in a custom section.
 *
 * @param section the section's name, or null in the last warning of a module that has more than are reported
 * @param offset where in the module the fault is
 */
public record Warning(@Nullable String section, int offset, String cause) {
    /** The line that a user sees. */
    public String message() {
        return section == null ? cause : "in the " + new QuotedName(section, '\'') + " custom section: " + cause;
    }
}
