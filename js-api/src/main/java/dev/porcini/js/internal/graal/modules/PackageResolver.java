package dev.porcini.js.internal.graal.modules;

import static dev.porcini.js.internal.graal.modules.ModuleFiles.child;

import dev.porcini.js.internal.graal.modules.BrowserField.Replacement;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import dev.porcini.js.internal.url.PercentSet;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the specifiers of one kind of request by Node's algorithm. Packages are usually published for bundlers, so it
 * also does what they add: a path may leave out its extension or name a folder, and the fields {@code module} and
 * {@code browser} count.
 */
final class PackageResolver {
    /** The module with no exports, which a {@code browser} field can put in the place of another. */
    static final Url EMPTY = Objects.requireNonNull(Url.parse("porcini:empty", null));

    private final ModuleFiles files;
    private final RequestKind kind;
    private final boolean forNode;
    private final List<String> conditions;
    private final List<String> entryFields;

    PackageResolver(ModuleFiles files, RequestKind kind, boolean forNode) {
        this.files = files;
        this.kind = kind;
        this.forNode = forNode;
        if (forNode) {
            conditions = List.of("node", kind.keyword(), "module-sync", "default");
            entryFields = List.of("main", "module");
        } else {
            conditions = List.of("worker", "browser", kind.keyword(), "module", "module-sync", "production", "default");
            entryFields = kind == RequestKind.IMPORT
                    ? List.of("browser", "module", "main")
                    : List.of("browser", "main", "module");
        }
    }

    static boolean isPath(String specifier) {
        return specifier.startsWith("/") || (specifier + "/").startsWith("./") || (specifier + "/").startsWith("../");
    }

    /**
     * The URL of a module. A path that leads to no file comes back as it is, for reading it to fail.
     *
     * @param base the asking module, or a folder
     */
    Url resolve(String specifier, Url base) throws IOException {
        BrowserField browser =
                forNode || !base.isFile() || !isBare(specifier) ? null : BrowserField.covering(files, base);
        Replacement replacement = browser == null ? null : browser.ofModule(specifier);
        Url url = replacement != null ? follow(replacement) : locate(specifier, base);
        return url.isFile() ? withoutEncodedSlash(url) : url;
    }

    private Url locate(String specifier, Url base) throws IOException {
        if (isPath(specifier)) {
            return complete(child(base, asUrl(specifier)));
        } else if (kind == RequestKind.REQUIRE && isWindowsPath(specifier)) {
            return complete(Url.ofFile(specifier.replace('\\', '/')));
        }
        Url url = Url.parse(specifier, null);
        if (url != null) {
            return complete(url);
        } else if (forNode && NodeBuiltins.NAMES.contains(specifier)) {
            return child(base, "node:" + specifier);
        }
        Url from = base.isFile() ? base : files.mountFolder();
        if (from == null) {
            throw new LoadException(Code.ERR_MODULE_NOT_FOUND, "a package can be imported only from a file");
        }
        return specifier.startsWith("#") ? resolveImports(specifier, from) : resolvePackage(specifier, from);
    }

    private Url resolvePackage(String specifier, Url base) throws IOException {
        int slash = specifier.indexOf('/');
        int end = specifier.startsWith("@") && slash > 0 ? specifier.indexOf('/', slash + 1) : slash;
        String name = end < 0 ? specifier : specifier.substring(0, end);
        if (!isPackageName(name)) {
            throw new LoadException(Code.ERR_INVALID_MODULE_SPECIFIER, "'" + name + "' is not a package's name");
        }
        String subpath = "." + specifier.substring(name.length());
        Url root = findPackage(name, base);
        if (root == null) {
            // A worker's bundle may have a package of a built-in's name, so only now is the name known to be Node's.
            if (NodeBuiltins.NAMES.contains(specifier)) {
                return child(base, "node:" + specifier);
            }
            throw new LoadException(Code.ERR_MODULE_NOT_FOUND, "no node_modules folder holds a package '" + name + "'");
        }
        PackageJson manifest = files.manifestIn(root);
        Object exports = manifest == null ? null : manifest.exports();
        if (manifest != null && exports != null) {
            return child(root, new PackageMap(manifest, conditions).exported(name, exports, subpath));
        }
        return complete(root.path().endsWith("/") ? child(root, asUrl(subpath)) : root);
    }

    /** A package's folder, or the single file that {@code require} takes for a package. */
    private @Nullable Url findPackage(String name, Url base) throws IOException {
        PackageJson own = files.scopeOf(base);
        if (own != null && own.exports() != null && name.equals(own.text("name"))) {
            return own.root();
        }
        // A file's own packages come first, and then the embedder's.
        Url nearby = findPackageAbove(name, base);
        Url mount = files.mountFolder();
        return nearby != null || mount == null || files.isMounted(base) ? nearby : findPackageAbove(name, mount);
    }

    private @Nullable Url findPackageAbove(String name, Url base) throws IOException {
        for (Url folder = ModuleFiles.folderOf(base); folder != null; folder = ModuleFiles.parentOf(folder)) {
            Url root = folder.withPath(folder.path() + "node_modules/" + PercentSet.FILE_NAME.encode(name));
            if (files.isFolder(root)) {
                return root.withPath(root.path() + "/");
            } else if (kind == RequestKind.REQUIRE && withExtension(root) != null) {
                return root;
            }
        }
        return null;
    }

    private Url resolveImports(String specifier, Url base) throws IOException {
        if (specifier.equals("#")) {
            throw new LoadException(Code.ERR_INVALID_MODULE_SPECIFIER, "it has no name after the '#'");
        }
        PackageJson scope = files.scopeOf(base);
        if (scope == null) {
            throw new LoadException(Code.ERR_PACKAGE_IMPORT_NOT_DEFINED, "the file has no package.json to define it");
        }
        String target = new PackageMap(scope, conditions).imported(specifier);
        if (target.startsWith("./")) {
            return child(scope.root(), target);
        }
        return forNode && NodeBuiltins.NAMES.contains(target)
                ? locate(target, base)
                : resolvePackage(target, scope.root());
    }

    /** The file that a path stands for, after any {@code browser} field has had its say. */
    private Url complete(Url url) throws IOException {
        if (!url.isFile()) {
            return url;
        }
        Url file = fileOf(withoutEncodedSlash(url));
        BrowserField browser = forNode ? null : BrowserField.covering(files, file);
        Replacement replacement = browser == null ? null : browser.ofFile(file);
        return replacement == null ? file : follow(replacement);
    }

    /** A file that replaces another is not replaced in turn, since packages map names to themselves and to each other. */
    private Url follow(Replacement replacement) throws IOException {
        String specifier = replacement.specifier();
        if (specifier == null) {
            return EMPTY;
        }
        Url own = fileOf(child(replacement.root(), "./" + PercentSet.FILE_NAME.encode(specifier)));
        return isPath(specifier) || (specifier.contains(".") && files.isFile(own))
                ? own
                : locate(specifier, replacement.root());
    }

    private Url fileOf(Url url) throws IOException {
        Url file = withExtension(url);
        if (file == null && files.isFolder(url)) {
            return entryOf(url.path().endsWith("/") ? url : url.withPath(url.path() + "/"));
        }
        return file == null ? url : file;
    }

    private Url entryOf(Url root) throws IOException {
        PackageJson manifest = files.manifestIn(root);
        for (String field : entryFields) {
            String path = manifest == null ? null : manifest.text(field);
            if (path != null) {
                String reference = "./" + PercentSet.FILE_NAME.encode(path);
                Url url = withExtension(child(root, reference));
                url = url != null ? url : withExtension(child(root, reference + "/index"));
                if (url != null) {
                    return url;
                }
            }
        }
        Url index = withExtension(child(root, "index"));
        return index != null ? index : child(root, "index.js");
    }

    private @Nullable Url withExtension(Url url) throws IOException {
        for (String extension : url.path().endsWith("/") ? List.<String>of() : kind.extensions()) {
            Url candidate = url.withPath(url.path() + extension);
            if (files.isFile(candidate)) {
                return candidate;
            }
        }
        return null;
    }

    /** {@code import} takes URLs, and {@code require} takes paths, in which {@code %}, {@code ?} and {@code #} are plain. */
    private String asUrl(String path) {
        return kind == RequestKind.REQUIRE ? PercentSet.FILE_NAME.encode(path.replace('\\', '/')) : path;
    }

    private static Url withoutEncodedSlash(Url url) throws LoadException {
        String path = url.path().toLowerCase(Locale.ROOT);
        if (path.contains("%2f") || path.contains("%5c")) {
            throw new LoadException(Code.ERR_INVALID_MODULE_SPECIFIER, "a path must not have an encoded '/' or '\\'");
        }
        return url;
    }

    private static boolean isBare(String specifier) {
        return specifier.startsWith("node:") || (!isPath(specifier) && !specifier.contains(":"));
    }

    private static boolean isPackageName(String name) {
        int slash = name.indexOf('/');
        String last = name.substring(slash + 1);
        return !last.isEmpty()
                && !name.startsWith(".")
                && !last.equals(".")
                && !last.equals("..")
                && !name.contains("\\")
                && !name.contains("%")
                && name.startsWith("@") == (slash > 0);
    }

    private static boolean isWindowsPath(String specifier) {
        return specifier.length() > 2
                && Character.isLetter(specifier.charAt(0))
                && specifier.charAt(1) == ':'
                && (specifier.charAt(2) == '\\' || specifier.charAt(2) == '/');
    }
}
