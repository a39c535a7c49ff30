package dev.porcini.js.internal.graal.modules;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.url.PercentSet;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code browser} field of a package in its form as a map, which replaces some of the package's own files and some
 * of the modules that it asks for (https://github.com/defunctzombie/package-browser-field-spec).
 */
record BrowserField(Url root, Object map) {
    /**
     * What stands in for a module.
     *
     * @param specifier relative to the package's root; null for a module with no exports
     */
    record Replacement(Url root, @Nullable String specifier) {}

    /** The map that covers a file. A {@code package.json} in a subfolder, which often only sets the type, hides none. */
    static @Nullable BrowserField covering(ModuleFiles files, Url url) throws IOException {
        PackageJson scope = files.scopeOf(url);
        while (scope != null) {
            Object map = scope.object("browser");
            if (map != null) {
                return new BrowserField(scope.root(), map);
            }
            Url parent = scope.text("name") == null ? ModuleFiles.parentOf(scope.root()) : null;
            scope = parent == null ? null : files.scopeOf(parent);
        }
        return null;
    }

    @Nullable
    Replacement ofModule(String specifier) {
        return first(specifier.startsWith("node:") ? List.of(specifier, specifier.substring(5)) : List.of(specifier));
    }

    /** A key may leave out what a specifier may. Only a full name may leave out {@code ./}, or it would be a package's. */
    @Nullable
    Replacement ofFile(Url file) {
        String path = PercentSet.decode(file.path().substring(root.path().length()));
        List<String> keys = new ArrayList<>(List.of("./" + path, "./" + path + ".js"));
        int dot = path.lastIndexOf('.');
        if (dot > path.lastIndexOf('/')) {
            keys.add(path);
            keys.add("./" + path.substring(0, dot));
        }
        if (path.endsWith("/index.js")) {
            keys.add("./" + path.substring(0, path.lastIndexOf('/')));
        }
        return first(keys);
    }

    private @Nullable Replacement first(List<String> keys) {
        for (String key : keys) {
            Object value = JsValues.getOwn(map, key);
            if (value != null && (JsValues.isString(value) || value.equals(false))) {
                return new Replacement(root, JsValues.isString(value) ? JsValues.string(value) : null);
            }
        }
        return null;
    }
}
