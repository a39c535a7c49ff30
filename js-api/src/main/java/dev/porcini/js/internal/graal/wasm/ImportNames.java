package dev.porcini.js.internal.graal.wasm;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.validation.ValidModule.Import;

/** Imports as error messages name them. */
final class ImportNames {
    private ImportNames() {}

    static String describe(Import wanted) {
        return new QuotedName(wanted.module()) + " " + new QuotedName(wanted.name());
    }
}
