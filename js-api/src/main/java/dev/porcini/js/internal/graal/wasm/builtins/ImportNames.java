package dev.porcini.js.internal.graal.wasm.builtins;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.validation.ValidModule.Import;

/** Imports as error messages name them. */
public final class ImportNames {
    private ImportNames() {}

    public static String describe(Import wanted) {
        return new QuotedName(wanted.module()) + " " + new QuotedName(wanted.name());
    }
}
