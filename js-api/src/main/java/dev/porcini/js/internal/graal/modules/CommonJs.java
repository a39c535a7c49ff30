package dev.porcini.js.internal.graal.modules;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import dev.porcini.js.internal.url.Url;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One realm's CommonJS modules, and their {@code require}. */
public final class CommonJs {
    /** The export of an ES module that {@code require} gives in place of its namespace, and the other way round. */
    static final String WHOLE_EXPORT = "module.exports";

    // A worker's bundle has `global` for the sake of old packages. It has no `__filename`, which glue takes for Node's.
    private static final String WORKER_PROLOGUE = "(function (global) { return function (exports, require, module) { ";
    private static final String NODE_PROLOGUE =
            "(function () { return function (exports, require, module, __filename, __dirname) { ";
    private static final String EPILOGUE = "\n} })";

    private final RealmHost host;
    private final ModuleLoader loader;
    private final ModuleFiles files;

    /** {@code require.cache}: each module by its file's name. A script may delete an entry, or put its own. */
    private final JSObject cache;

    private @Nullable Object main;
    private @Nullable Object hook;

    CommonJs(RealmHost host, ModuleLoader loader, ModuleFiles files) {
        this.host = host;
        this.loader = loader;
        this.files = files;
        this.cache = JSOrdinary.createWithNullPrototype(host.realm().getContext());
    }

    public static CommonJs of(RealmHost host) {
        return ModuleLoader.of(host).commonJs();
    }

    /** Sets a script function, {@code (specifier, parent) => exports}, that answers every {@code require}. */
    public void setHook(@Nullable Object function) {
        hook = function;
    }

    /** Parses a module into the function that runs it. */
    Object compile(String name, Url url, String text) {
        String body = text.startsWith("#!") ? "//" + text.substring(2) : text;
        Source source = Source.newBuilder(
                        JavaScriptLanguage.ID, loader.isForNode() ? body : Substitutions.apply(body, url), name)
                .mimeType(JavaScriptLanguage.APPLICATION_MIME_TYPE)
                .uri(url.toUri())
                .build();
        host.beforeParsing(source);
        Env env = host.realm().getEnv();
        String prologue = loader.isForNode() ? NODE_PROLOGUE : WORKER_PROLOGUE;
        CallTarget wrapped;
        try {
            // In this form GraalJS wraps the text itself, and so gives the file's own columns in stack traces.
            wrapped = env.parsePublic(source, JavaScriptLanguage.NODE_ENV_PARSE_TOKEN, prologue, EPILOGUE, "false");
        } catch (JSException | IllegalArgumentException _) {
            // But it misplaces a syntax error, even past the text's end. As a function's body, the text gives it again.
            env.parsePublic(source, "exports", "require", "module");
            throw JsValues.syntaxError(name + " is not valid as a CommonJS module");
        }
        return JsValues.call(JSRuntime.importValue(wrapped.call()), host.global());
    }

    /** Runs a compiled module, unless it has run or is running, and returns its exports. */
    Object evaluate(Url url, Object function) {
        Object known = JsValues.getOwn(cache, fileName(url));
        return known != null ? JsValues.get(known, "exports") : run(url, newModule(url, null), function);
    }

    /** Runs the program's first module. Text with no file has the URL of a folder. */
    void runMain(Url url, Object function) {
        Object module = newModule(url, null);
        JsValues.set(module, "id", ".");
        main = module;
        run(url, module, function);
    }

    /** A {@code require} for a file or a folder. */
    public Object newRequire(Url base) {
        return newRequire(base, null);
    }

    /** The names that a module's source shows, with those of the modules that it passes on. */
    Set<String> exportNames(Url url, SourceOutline outline) {
        Set<String> names = new LinkedHashSet<>(List.of(WHOLE_EXPORT));
        addExportNames(url, outline, names, new HashSet<>(List.of(url)));
        return names;
    }

    private void addExportNames(Url url, SourceOutline outline, Set<String> names, Set<Url> seen) {
        names.addAll(outline.exports());
        for (String specifier : outline.reexports()) {
            try {
                Url target = files.canonical(loader.resolve(specifier, url, RequestKind.REQUIRE));
                if (target.isFile() && files.formatOf(target).mayBeCommonJs() && seen.add(target)) {
                    addExportNames(target, SourceOutline.of(files.read(target).text()), names, seen);
                }
            } catch (IOException _) {
                // The module reports it when it runs, if it takes that path.
            }
        }
    }

    private Object newRequire(Url base, @Nullable Object module) {
        Object require = JsValues.function(host, "require", call -> require(specifier(call), base, module));
        JsValues.set(require, "resolve", JsValues.function(host, "resolve", call -> resolve(call, base)));
        JsValues.set(require, "cache", cache);
        JsValues.set(require, "main", main);
        return require;
    }

    private Object require(String specifier, Url base, @Nullable Object parent) {
        return hook == null
                ? requireDirectly(specifier, base, parent)
                : JsValues.call(hook, specifier, parent != null ? parent : newModule(base, null));
    }

    /** What {@code require} does where there is no hook. */
    public Object requireDirectly(String specifier, Url base, @Nullable Object parent) {
        try {
            return load(files.canonical(loader.resolve(specifier, base, RequestKind.REQUIRE)), parent);
        } catch (IOException e) {
            throw RequestKind.REQUIRE.failure(specifier, base.href(), e);
        }
    }

    /** {@code require.resolve(specifier, { paths })} */
    private String resolve(NativeCall call, Url base) {
        String specifier = specifier(call);
        IOException failure = new IOException("there are no paths to search");
        for (Url start : searchPaths(call.get(1), base)) {
            try {
                Url url = loader.resolve(specifier, start, RequestKind.REQUIRE);
                if (!url.isFile()) {
                    return specifier;
                } else if (files.isFile(url)) {
                    return fileName(files.canonical(url));
                }
                failure = new IOException("no such file");
            } catch (IOException e) {
                failure = e;
            }
        }
        throw RequestKind.REQUIRE.failure(specifier, base.href(), failure);
    }

    private List<Url> searchPaths(Object options, Url base) {
        List<Object> paths = JsValues.elements(JsValues.get(options, "paths"));
        if (paths == null) {
            return List.of(base);
        }
        List<Url> folders = new ArrayList<>();
        for (Object path : paths) {
            try {
                folders.add(files.folderAt(JsValues.string(path)));
            } catch (IOException _) {
                // It holds no module.
            }
        }
        return folders;
    }

    /** The exports of the module at a URL, of any format. */
    Object load(Url url, @Nullable Object parent) throws IOException {
        if (url.scheme().equals("node")) {
            return loader.builtin(url);
        } else if (url.equals(PackageResolver.EMPTY)) {
            return newObject();
        } else if (!url.isFile()) {
            throw new LoadException(Code.ERR_INVALID_MODULE_SPECIFIER, "require takes a path or a package, not a URL");
        }
        Object known = JsValues.getOwn(cache, fileName(url));
        if (known != null) {
            return JsValues.get(known, "exports");
        }
        ModuleFormat format = files.formatOf(url);
        if (format == ModuleFormat.JSON) {
            Object value = files.parseJson(url, Code.ERR_INVALID_JSON);
            return run(url, newModule(url, parent), JsValues.function(host, "", call -> {
                JsValues.set(call.get(2), "exports", value);
                return null;
            }));
        } else if (!format.mayBeCommonJs() || loader.hasEsModule(url)) {
            return loader.requireEsModule(url);
        }
        Object function;
        String text = files.read(url).text();
        try {
            function = compile(url.href(), url, text);
        } catch (JSException asCommonJs) {
            loader.enterEsModuleInstead(url, format, text, asCommonJs);
            return loader.requireEsModule(url);
        }
        return run(url, newModule(url, parent), function);
    }

    private Object newModule(Url url, @Nullable Object parent) {
        Object module = newObject();
        JsValues.set(module, "id", fileName(url));
        JsValues.set(module, "path", folderName(url));
        JsValues.set(module, "exports", newObject());
        JsValues.set(module, "filename", fileName(url));
        JsValues.set(module, "loaded", false);
        JsValues.set(module, "children", List.of());
        JsValues.set(module, "parent", parent);
        if (parent != null && JsValues.elements(JsValues.get(parent, "children")) != null) {
            JsValues.invoke(JsValues.get(parent, "children"), "push", module);
        }
        return module;
    }

    /** A module is in the cache while it runs, so that a cycle gets its exports so far, and leaves it if it fails. */
    private Object run(Url url, Object module, Object function) {
        Object require = newRequire(url, module);
        JsValues.set(module, "require", require);
        JsValues.set(cache, fileName(url), module);
        boolean completed = false;
        try {
            Object exports = JsValues.get(module, "exports");
            JSRuntime.call(function, exports, new Object[] {
                exports, require, module, JsValues.from(fileName(url)), JsValues.from(folderName(url))
            });
            completed = true;
        } finally {
            if (!completed) {
                JSObject.delete(cache, Strings.fromJavaString(fileName(url)));
            }
        }
        JsValues.set(module, "loaded", true);
        return JsValues.get(module, "exports");
    }

    private Object newObject() {
        return JSOrdinary.create(host.realm().getContext(), host.realm());
    }

    private static String specifier(NativeCall call) {
        if (!JsValues.isString(call.get(0)) || call.string(0).isEmpty()) {
            throw JsValues.withCode(call.wrongArgument(0, "a specifier"), "ERR_INVALID_ARG_TYPE");
        }
        return call.string(0);
    }

    static String fileName(Url url) {
        return url.filePath().replace('/', File.separatorChar);
    }

    static String folderName(Url url) {
        String path = fileName(url);
        int last = path.lastIndexOf(File.separatorChar);
        return path.substring(0, last == path.indexOf(File.separatorChar) ? last + 1 : last);
    }
}
