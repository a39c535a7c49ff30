package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.custom.CodeHints;
import dev.porcini.wasm.internal.custom.CustomSections;
import dev.porcini.wasm.internal.custom.Warning;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.validation.FullRules;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.Validator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fuzz target for binary modules. Any exception that leaves it is a finding. */
public final class ValidateTarget {
    private ValidateTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        check(bytes, Features.ALL);
        check(bytes, Features.parse(bytes.length % 2 == 0 ? "1.0" : "2.0,function-references,legacy-exceptions"));
    }

    /** Returns the message for a module that is refused, or null for a valid one. */
    static @Nullable String check(byte[] bytes, Features features) {
        String verdict = null;
        try {
            readCustomSections(Validator.validate(bytes, features, Limits.DEFAULT));
        } catch (ModuleException error) {
            verdict = error.getMessage();
            require(error.offset() >= 0 && error.offset() <= bytes.length, "no place for: " + verdict);
        }
        require(Validator.isValid(bytes, features, Limits.DEFAULT) == (verdict == null), "isValid denies: " + verdict);
        String full = FullRules.verdict(bytes, features);
        require(Objects.equals(full, verdict), "the full rules say <" + full + ">, and not <" + verdict + ">");
        return verdict;
    }

    private static void readCustomSections(ValidModule module) {
        for (Warning warning : CustomSections.STANDARD.check(module)) {
            require(!warning.cause().startsWith("its checker failed"), warning.message());
        }
        require(new CodeHints(module).branch(0) == CodeHints.NONE, "a hint is about the header");
        NameSection names = module.names();
        for (NameSection.Space space : NameSection.Space.values()) {
            for (int index : names.namedIndices(space, 0)) {
                require(names.name(space, index) != null, "a listed name is missing");
            }
        }
    }

    static void require(boolean condition, String finding) {
        if (!condition) {
            throw new AssertionError(finding);
        }
    }
}
