package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Decodes and validates modules. */
public final class Validator {
    private Validator() {}

    /**
     * Validates a whole module, and keeps {@code bytes}, which the caller must not change afterwards.
     *
     * @throws ModuleException if the module is malformed, invalid or past a limit
     */
    public static ValidModule validate(byte[] bytes, Features features, Limits limits) {
        try {
            return validateInOnePass(bytes, features, limits);
        } catch (ModuleException error) {
            // The specification decodes everything before it validates anything, so a fault of the grammar comes
            // first, wherever it is. Only a module that is refused anyway pays for looking.
            ModuleDecoder.decode(bytes, features, limits);
            throw error;
        }
    }

    /** Tells whether a module is valid, with no work spent on the reason. */
    public static boolean isValid(byte[] bytes, Features features, Limits limits) {
        try {
            validateInOnePass(bytes, features, limits);
            return true;
        } catch (ModuleException error) {
            return false;
        }
    }

    /**
     * Reads a module that this build has validated before under the default limits, and skips its code.
     *
     * @param traits what {@link ValidModule.Body#traitsOf} gave then
     */
    public static ValidModule reread(byte[] bytes, BitSet traits) {
        DecodedModule module = ModuleDecoder.decodeOutline(bytes, Features.ALL, Limits.DEFAULT);
        List<ValidModule.Body> bodies = new ArrayList<>();
        for (DecodedModule.Code code : module.code()) {
            bodies.add(ValidModule.Body.of(code.start(), code.end(), traits, bodies.size()));
        }
        return new ModuleValidator(new ModuleContext(module, Features.ALL, Limits.DEFAULT, true), bodies).validate();
    }

    private static ValidModule validateInOnePass(byte[] bytes, Features features, Limits limits) {
        DecodedModule module = ModuleDecoder.decodeOutline(bytes, features, limits);
        return new ModuleValidator(new ModuleContext(module, features, limits, true)).validate();
    }
}
