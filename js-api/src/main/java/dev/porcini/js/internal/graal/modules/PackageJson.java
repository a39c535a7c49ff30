package dev.porcini.js.internal.graal.modules;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.url.Url;
import org.jspecify.annotations.Nullable;

/**
 * A {@code package.json}.
 *
 * @param root its folder
 * @param json its content, as a JavaScript value
 */
record PackageJson(Url root, Object json) {
    /** A field that is a string, and not an empty one. */
    @Nullable
    String text(String name) {
        Object value = JsValues.getOwn(json, name);
        return value != null
                        && JsValues.isString(value)
                        && !JsValues.string(value).isEmpty()
                ? JsValues.string(value)
                : null;
    }

    /** A field that is an object or an array. */
    @Nullable
    Object object(String name) {
        Object value = JsValues.getOwn(json, name);
        return value != null && JsValues.isObject(value) ? value : null;
    }

    @Nullable
    Object exports() {
        return text("exports") != null ? JsValues.getOwn(json, "exports") : object("exports");
    }

    String path() {
        return root.filePath() + "package.json";
    }
}
