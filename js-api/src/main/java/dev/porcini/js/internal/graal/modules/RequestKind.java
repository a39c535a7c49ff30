package dev.porcini.js.internal.graal.modules;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a module is asked for. */
enum RequestKind {
    IMPORT("import", List.of("", ".js", ".mjs", ".cjs", ".json")),
    REQUIRE("require", List.of("", ".js", ".json", ".node", ".cjs", ".mjs"));

    private final String keyword;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> extensions;

    RequestKind(String keyword, List<String> extensions) {
        this.keyword = keyword;
        this.extensions = extensions;
    }

    /** The word in the source, which is also the condition that a package's {@code exports} can test. */
    String keyword() {
        return keyword;
    }

    /** What may be added to a path to find its file, in order. */
    List<String> extensions() {
        return extensions;
    }

    /** The JavaScript error for a failed request, with Node's {@code code}. */
    RuntimeException failure(String specifier, @Nullable String referrer, IOException cause) {
        String shown = Escapes.briefName(specifier);
        String reason = Escapes.briefPassage(String.valueOf(cause.getMessage()));
        String from = referrer == null ? "" : " from " + Escapes.briefPassage(referrer);
        Code code = LoadException.codeOf(cause);
        // Packages that treat a dependency as optional look for these words or this code.
        if (this == REQUIRE && code == Code.ERR_MODULE_NOT_FOUND) {
            String message = "Cannot find module '" + shown + "'" + from + ": " + reason;
            return JsValues.withCode(JsValues.error(message), "MODULE_NOT_FOUND");
        }
        String message = "Cannot " + keyword + " '" + shown + "'" + from + ": " + reason;
        return JsValues.withCode(
                code == Code.ERR_INVALID_JSON ? JsValues.syntaxError(message) : JsValues.typeError(message),
                code.name());
    }
}
