package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;

/** Decodes and validates modules. */
public final class Validator {
    private Validator() {}

    /**
     * Validates a whole module, and keeps {@code bytes}, which the caller must not change afterwards.
     *
     * @throws ModuleException if the module is malformed, invalid or past a limit
     */
    public static ValidModule validate(byte[] bytes, Features features, Limits limits) {
        throw new UnsupportedOperationException("the decoder is not there yet");
    }
}
