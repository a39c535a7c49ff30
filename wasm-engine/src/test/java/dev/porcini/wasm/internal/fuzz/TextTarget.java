package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.TextOptions;
import dev.porcini.wasm.internal.validation.Validator;

/** The fuzz target for the text parser. Any exception that leaves it is a finding. */
public final class TextTarget {
    private TextTarget() {}

    public static void fuzzerTestOneInput(byte[] file) {
        try {
            validate(TextModule.parse(Source.decode(file), TextOptions.DEFAULT));
        } catch (TextException error) {
            checkPlace(error);
        }
    }

    private static void validate(TextModule module) {
        try {
            Validator.validate(module.binary(), Features.ALL, Limits.DEFAULT);
        } catch (ModuleException error) {
            checkPlace(module.errorAt(error.offset(), error.reason()));
        }
    }

    private static void checkPlace(TextException error) {
        ValidateTarget.require(error.line() > 0 && error.column() > 0, "no place for: " + error.describe("input"));
    }
}
