package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import org.jspecify.annotations.Nullable;

/** The validator with no shortcuts and with the strict decoder, which the usual one must agree with. */
public final class FullRules {
    private FullRules() {}

    /** The message for a module that is refused, or null for a valid one. */
    public static @Nullable String verdict(byte[] bytes, Features features) {
        try {
            DecodedModule module = ModuleDecoder.decode(bytes, features, Limits.DEFAULT);
            new ModuleValidator(new ModuleContext(module, features, Limits.DEFAULT, false)).validate();
            return null;
        } catch (ModuleException error) {
            return error.getMessage();
        }
    }
}
