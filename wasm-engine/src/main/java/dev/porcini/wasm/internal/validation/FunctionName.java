package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.binary.QuotedName;

/** A function as a part of a message: its index, and the name that the module gives it. */
record FunctionName(DecodedModule module, int index) {
    @Override
    public String toString() {
        String name = NameSection.of(module).startOfName(NameSection.Space.FUNCTION, index);
        return "function " + index + (name == null ? "" : " " + new QuotedName(name));
    }
}
