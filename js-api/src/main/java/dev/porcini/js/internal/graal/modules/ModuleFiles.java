package dev.porcini.js.internal.graal.modules;

import com.oracle.truffle.js.runtime.JSException;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.Resource;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import dev.porcini.js.internal.packages.ModuleMount;
import dev.porcini.js.internal.packages.ModuleRoot;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that resolution and loading ask of files. A folder's URL ends with a slash. */
final class ModuleFiles {
    private final RealmHost host;
    private final ModuleMount mount;
    private final Map<String, Optional<PackageJson>> manifests = new HashMap<>();

    ModuleFiles(RealmHost host) {
        this.host = host;
        mount = host.resources().mount();
    }

    /** False, too, for what the context may not see, so that a search can go on past it. */
    boolean isFile(Url url) throws IOException {
        if (mount.covers(url)) {
            ModuleRoot.Entry entry = mount.find(url.filePath());
            return entry != null && !entry.isFolder();
        }
        try {
            return isOnDisk()
                    && !url.path().endsWith("/")
                    && host.resources().file(url).isRegularFile();
        } catch (SecurityException _) {
            return false;
        }
    }

    boolean isFolder(Url url) throws IOException {
        if (mount.covers(url)) {
            ModuleRoot.Entry entry = mount.find(url.filePath());
            return entry != null && entry.isFolder();
        }
        try {
            return isOnDisk() && host.resources().file(url).isDirectory();
        } catch (SecurityException _) {
            return false;
        }
    }

    /** A context with modules and no files has only those. Any other is told that it has no access. */
    private boolean isOnDisk() {
        return mount.folder() == null || host.realm().getEnv().isFileIOAllowed();
    }

    /** The folder of the embedder's modules, if there are any. */
    @Nullable
    Url mountFolder() {
        return mount.folder();
    }

    boolean isMounted(Url url) {
        return mount.covers(url);
    }

    Resource read(Url url) throws IOException {
        try {
            return host.resources().read(url);
        } catch (SecurityException e) {
            throw new IOException("permission denied", e);
        }
    }

    /** Follows links, so that a file is one module under all its names, and finds its own dependencies. */
    Url canonical(Url url) {
        try {
            if (mount.covers(url)) {
                ModuleRoot.Entry entry = mount.find(url.filePath());
                return entry == null || url.path().endsWith("/")
                        ? url
                        : Url.ofFile(ModuleMount.pathOf(entry.realNames())).withSuffix(url.query(), url.fragment());
            }
            return url.isFile() && !url.path().endsWith("/")
                    ? host.resources()
                            .urlOf(host.resources().file(url).getCanonicalFile())
                            .withSuffix(url.query(), url.fragment())
                    : url;
        } catch (IOException | SecurityException _) {
            return url;
        }
    }

    /** The {@code package.json} in a folder. */
    @Nullable
    PackageJson manifestIn(Url folder) throws IOException {
        Optional<PackageJson> known = manifests.get(folder.path());
        if (known == null) {
            Url url = folder.withPath(folder.path() + "package.json");
            known = isFile(url)
                    ? Optional.of(new PackageJson(folder, parseJson(url, Code.ERR_INVALID_PACKAGE_CONFIG)))
                    : Optional.empty();
            manifests.put(folder.path(), known);
        }
        return known.orElse(null);
    }

    /** The nearest {@code package.json} at or above a URL's folder. The search ends at a {@code node_modules}. */
    @Nullable
    PackageJson scopeOf(Url url) throws IOException {
        for (Url folder = folderOf(url);
                folder != null && !folder.path().endsWith("/node_modules/");
                folder = parentOf(folder)) {
            PackageJson manifest = manifestIn(folder);
            if (manifest != null) {
                return manifest;
            }
        }
        return null;
    }

    static Url folderOf(Url url) {
        return Objects.requireNonNull(url.resolve("."));
    }

    static @Nullable Url parentOf(Url folder) {
        Url parent = Objects.requireNonNull(folder.resolve(".."));
        return parent.path().equals(folder.path()) ? null : parent;
    }

    static Url child(Url base, String reference) throws LoadException {
        Url url = base.resolve(reference);
        if (url == null) {
            throw new LoadException(Code.ERR_INVALID_MODULE_SPECIFIER, "it is not a valid URL");
        }
        return url;
    }

    /** Whether a file belongs to an installed package, and not to the application. */
    static boolean isInstalled(Url url) {
        return url.isFile() && url.path().contains("/node_modules/");
    }

    /** The folder at a path, which may be relative to the working directory. */
    Url folderAt(String path) throws IOException {
        Url url = mount.covers(path)
                ? Url.ofFile(path)
                : host.resources().urlOf(host.resources().file(path));
        return url.path().endsWith("/") ? url : url.withPath(url.path() + "/");
    }

    ModuleFormat formatOf(Url file) throws IOException {
        return switch (file.path().substring(file.path().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "mjs" -> ModuleFormat.ES_MODULE;
            case "cjs" -> ModuleFormat.COMMON_JS;
            case "json" -> ModuleFormat.JSON;
            case "wasm" -> ModuleFormat.WASM;
            case "node" ->
                throw isFile(file)
                        ? new LoadException(Code.ERR_DLOPEN_FAILED, "it is a native add-on, which Porcini cannot load")
                        : new IOException("no such file");
            default -> {
                PackageJson scope = scopeOf(file);
                yield scope != null && "module".equals(scope.text("type"))
                        ? ModuleFormat.ES_MODULE
                        : ModuleFormat.UNDECLARED;
            }
        };
    }

    Object parseJson(Url url, Code ifInvalid) throws IOException {
        try {
            return JsValues.call(
                    host.realm().getJsonParseFunctionObject(), read(url).text());
        } catch (JSException e) {
            throw new LoadException(ifInvalid, url.filePath() + " is not valid JSON: " + e.getRawMessage());
        }
    }
}
