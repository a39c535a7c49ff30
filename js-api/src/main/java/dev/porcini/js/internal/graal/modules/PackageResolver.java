package dev.porcini.js.internal.graal.modules;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.js.runtime.JSException;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a module specifier as Node does, but for a browser's conditions. Packages are usually published for
 * bundlers, so a path may also leave out its extension or name a folder. An exception's message gives the cause alone.
 */
final class PackageResolver {
    private static final Set<String> CONDITIONS = Set.of("browser", "import", "default");
    private static final List<String> ENDINGS = List.of("", ".js", ".mjs");

    private final RealmHost host;
    private final Map<String, Object> manifests = new HashMap<>();

    PackageResolver(RealmHost host) {
        this.host = host;
    }

    Url resolve(String specifier, Url referrer) throws IOException {
        boolean relative =
                specifier.startsWith("/") || (specifier + "/").startsWith("./") || (specifier + "/").startsWith("../");
        Url base = referrer.isFile() || (relative && referrer.resolve(".") != null) ? referrer : host.location();
        Url url = relative ? child(base, specifier) : Url.parse(specifier, null);
        if (url != null) {
            return url.isFile() ? complete(url) : url;
        }
        if (!base.isFile()) {
            throw new IOException("a package can be imported only from a file");
        }
        return specifier.startsWith("#") ? resolveImports(specifier, base) : resolvePackage(specifier, base);
    }

    private Url resolvePackage(String specifier, Url referrer) throws IOException {
        int end = specifier.indexOf('/', specifier.startsWith("@") ? specifier.indexOf('/') + 1 : 0);
        String name = end < 0 ? specifier : specifier.substring(0, end);
        String subpath = "." + specifier.substring(name.length());
        Url root = findPackage(name, referrer);
        Object exports = JsValues.get(manifest(root), "exports");
        if (!JsValues.isString(exports) && !JsValues.isObject(exports)) {
            return subpath.equals(".") ? entryOf(root) : complete(child(root, subpath));
        }
        List<String> keys = JsValues.keys(exports);
        boolean bySubpath = !keys.isEmpty() && keys.getFirst().startsWith(".");
        Url url = bySubpath ? match(root, exports, subpath) : subpath.equals(".") ? target(root, exports, "*") : null;
        if (url == null) {
            throw new IOException("package '" + name + "' exports no '" + subpath
                    + "' for the conditions browser, import and default");
        }
        return url;
    }

    private Url findPackage(String name, Url referrer) throws IOException {
        Url own = enclosingPackage(referrer);
        if (own != null && JsValues.keys(manifest(own)).contains("exports") && name.equals(field(own, "name"))) {
            return own;
        }
        for (Url folder = child(referrer, "."); folder != null; folder = parentOf(folder)) {
            Url root = child(folder, "node_modules/" + name + "/");
            if (!name.isEmpty() && file(root).isDirectory()) {
                return root;
            }
        }
        throw new IOException("no node_modules folder holds a package '" + name + "'");
    }

    private Url resolveImports(String specifier, Url referrer) throws IOException {
        Url root = enclosingPackage(referrer);
        Url url = root == null ? null : match(root, JsValues.get(manifest(root), "imports"), specifier);
        if (url == null) {
            throw new IOException("the imports of package.json do not define it");
        }
        return url;
    }

    /** Looks a key up in {@code exports} or {@code imports}: exactly, or else by the most specific pattern. */
    private @Nullable Url match(Url root, Object map, String key) throws IOException {
        String best = null;
        for (String pattern : JsValues.keys(map)) {
            int star = pattern.indexOf('*');
            if (star < 0 && pattern.equals(key)) {
                return target(root, JsValues.get(map, key), "*");
            }
            boolean fits = star >= 0
                    && key.length() >= pattern.length()
                    && key.startsWith(pattern.substring(0, star))
                    && key.endsWith(pattern.substring(star + 1));
            if (fits
                    && (best == null
                            || star > best.indexOf('*')
                            || (star == best.indexOf('*') && pattern.length() > best.length()))) {
                best = pattern;
            }
        }
        if (best == null) {
            return null;
        }
        int star = best.indexOf('*');
        return target(root, JsValues.get(map, best), key.substring(star, key.length() - (best.length() - star - 1)));
    }

    private @Nullable Url target(Url root, Object target, String wildcard) throws IOException {
        if (JsValues.isString(target)) {
            String path = JsValues.string(target).replace("*", wildcard);
            if (!path.startsWith(".") && !path.startsWith("/")) {
                return resolvePackage(path, root);
            }
            Url url = child(root, path);
            if (!url.path().startsWith(root.path())) {
                throw new IOException("its target '" + path + "' is outside the package");
            }
            return url;
        }
        boolean alternatives = JsValues.elements(target) != null;
        for (String key : JsValues.keys(target)) {
            if (alternatives || CONDITIONS.contains(key)) {
                Object choice = JsValues.get(target, key);
                Url url = target(root, choice, wildcard);
                if (url != null || (!alternatives && choice.equals(JsValues.NULL))) {
                    return url;
                }
            }
        }
        return null;
    }

    /** The file that a path stands for, or the path itself if there is none, for reading it to fail. */
    private Url complete(Url url) throws IOException {
        Url file = withEnding(url);
        if (file == null && file(url).isDirectory()) {
            return entryOf(url.path().endsWith("/") ? url : url.withPath(url.path() + "/"));
        }
        return file == null ? url : file;
    }

    private Url entryOf(Url root) throws IOException {
        for (String name : List.of("module", "main")) {
            String path = field(root, name);
            Url url = path == null ? null : withEnding(child(root, "./" + path));
            if (url == null && path != null) {
                url = withEnding(child(root, "./" + path + "/index"));
            }
            if (url != null) {
                return url;
            }
        }
        Url index = withEnding(child(root, "index"));
        return index != null ? index : child(root, "index.js");
    }

    private @Nullable Url withEnding(Url url) throws IOException {
        for (String ending : ENDINGS) {
            Url candidate = url.withPath(url.path() + ending);
            if (file(candidate).isRegularFile()) {
                return candidate;
            }
        }
        return null;
    }

    private @Nullable Url enclosingPackage(Url url) throws IOException {
        Url folder = child(url, ".");
        while (folder != null && !JsValues.isObject(manifest(folder))) {
            folder = parentOf(folder);
        }
        return folder;
    }

    private @Nullable String field(Url root, String name) throws IOException {
        Object value = JsValues.get(manifest(root), name);
        return JsValues.isString(value) ? JsValues.string(value) : null;
    }

    /** The parsed {@code package.json} of a folder, or JavaScript's null. */
    private Object manifest(Url root) throws IOException {
        Object manifest = manifests.get(root.path());
        if (manifest == null) {
            Url url = child(root, "package.json");
            try {
                manifest = file(url).isRegularFile()
                        ? JsValues.call(
                                host.realm().getJsonParseFunctionObject(),
                                host.resources().read(url).text())
                        : JsValues.NULL;
            } catch (JSException e) {
                throw new IOException(url.filePath() + " is not valid JSON: " + e.getRawMessage(), e);
            }
            manifests.put(root.path(), manifest);
        }
        return manifest;
    }

    private TruffleFile file(Url url) throws IOException {
        return host.resources().file(url);
    }

    private static @Nullable Url parentOf(Url folder) {
        Url parent = Objects.requireNonNull(folder.resolve(".."));
        return parent.path().equals(folder.path()) ? null : parent;
    }

    private static Url child(Url base, String reference) throws IOException {
        Url url = base.resolve(reference);
        if (url == null) {
            throw new IOException("it is not a valid URL");
        }
        return url;
    }
}
