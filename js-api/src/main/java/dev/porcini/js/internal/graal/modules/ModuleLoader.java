package dev.porcini.js.internal.graal.modules;

import static com.oracle.js.parser.ir.Module.SOURCE_IMPORT_NAME;
import static com.oracle.js.parser.ir.Module.STAR_NAME;

import com.oracle.js.parser.ir.Module.ExportEntry;
import com.oracle.js.parser.ir.Module.ImportEntry;
import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSModuleLoader;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.ScriptOrModule;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.Resource;
import dev.porcini.js.internal.graal.host.ResourceLoader;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads JavaScript, JSON and WebAssembly modules. A module's identity is its URL, which is also its source's name.
 * Schemes that the host does not read itself go to the loader that the realm had before.
 */
public final class ModuleLoader implements JSModuleLoader {
    private final RealmHost host;
    private final JSModuleLoader fallback;
    private final @Nullable NodeBuiltins builtins;
    private final Map<String, AbstractModuleRecord> modules = new HashMap<>();

    // Each is made when it is first needed, so that a program without modules loads none of their classes.
    private @Nullable ModuleFiles files;
    private @Nullable CommonJs commonJs;
    private @Nullable RequiredEsModules requiredEsModules;

    private ModuleLoader(RealmHost host, @Nullable NodeBuiltins builtins) {
        this.host = host;
        this.fallback = host.realm().getModuleLoader();
        this.builtins = builtins;
    }

    /** Gives a realm this loader, which resolves for Node if it has Node's built-in modules and else for a worker. */
    public static void install(RealmHost host, @Nullable NodeBuiltins builtins) {
        try {
            Field field = JSRealm.class.getDeclaredField("moduleLoader");
            field.setAccessible(true);
            field.set(host.realm(), new ModuleLoader(host, builtins));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This GraalJS has no module loader to replace", e);
        }
        JSContext context = host.realm().getContext();
        if (!context.hasImportMetaInitializerBeenSet()) {
            context.setImportMetaInitializer(ModuleLoader::initializeMeta);
            ImportAttributes.reveal(context);
        }
    }

    static ModuleLoader of(RealmHost host) {
        return (ModuleLoader) host.realm().getModuleLoader();
    }

    /** Contexts that share an engine share this callback, whether or not they have this loader. */
    private static void initializeMeta(JSDynamicObject meta, JSModuleRecord module) {
        if (module.getModuleLoader() instanceof ModuleLoader loader) {
            Url url = loader.urlOf(module.getSource());
            JsValues.set(meta, "url", url == null ? module.getURL() : url.href());
            JsValues.set(
                    meta,
                    "resolve",
                    JsValues.function(loader.host, "resolve", call -> loader.resolveMeta(call.string(0), module)));
            if (loader.isForNode() && url != null && url.isFile()) {
                JsValues.set(meta, "filename", CommonJs.fileName(url));
                JsValues.set(meta, "dirname", CommonJs.folderName(url));
            }
        } else {
            JsValues.set(meta, "url", module.getURL());
        }
    }

    /** As in browsers and in Node, a path or a URL is resolved as a URL, whatever is on the disk. */
    private String resolveMeta(String specifier, ScriptOrModule referrer) {
        try {
            Url base = baseFor(specifier, referrer);
            Url url =
                    PackageResolver.isPath(specifier) ? ModuleFiles.child(base, specifier) : Url.parse(specifier, null);
            return (url != null ? url : files().canonical(resolve(specifier, base, RequestKind.IMPORT))).href();
        } catch (IOException e) {
            throw cannotImport(specifier, referrer, e);
        }
    }

    @Override
    public AbstractModuleRecord resolveImportedModule(@Nullable ScriptOrModule referrer, ModuleRequest request) {
        String specifier = Strings.toJavaString(request.specifier());
        AbstractModuleRecord named = modules.get(specifier.startsWith("./") ? specifier.substring(2) : specifier);
        if (named instanceof JSModuleRecord && urlOf(named.getSource()) == null) {
            return named;
        }
        if ((host.realm().getContextOptions().isCommonJSRequire() && !specifier.endsWith(".wasm"))
                || isRelativeToJar(specifier, referrer)) {
            return fallback.resolveImportedModule(referrer, request);
        }
        try {
            Url base = baseFor(specifier, referrer);
            Url url = resolve(specifier, base, RequestKind.IMPORT);
            if (!ResourceLoader.isLocal(url) && !url.scheme().equals("node") && !url.equals(PackageResolver.EMPTY)) {
                return fallback.resolveImportedModule(referrer, request);
            }
            AbstractModuleRecord module = load(files().canonical(url), ImportAttributes.wantsJson(request), base);
            if (module instanceof CommonJsRecord record && referrer != null) {
                // An installed ES module that Node would not take for one was written for bundlers alone.
                boolean forBundlers = !isForNode()
                        && ModuleFiles.isInstalled(base)
                        && referrer instanceof JSModuleRecord
                        && files().formatOf(base) == ModuleFormat.UNDECLARED;
                return record.forImporter(namesImported(referrer, request), forBundlers);
            }
            return module;
        } catch (IOException e) {
            throw cannotImport(specifier, referrer, e);
        }
    }

    /** A {@code jar:} URL has no folders by the URL standard, but GraalJS's own loader knows them. */
    private static boolean isRelativeToJar(String specifier, @Nullable ScriptOrModule referrer) {
        return referrer != null
                && PackageResolver.isPath(specifier)
                && "jar".equals(referrer.getSource().getURI().getScheme());
    }

    @Override
    public @Nullable AbstractModuleRecord addLoadedModule(ModuleRequest request, AbstractModuleRecord module) {
        if (module instanceof JSModuleRecord) {
            Url url = urlOf(module.getSource());
            modules.putIfAbsent(url == null ? module.getSource().getName() : url.href(), module);
        }
        return null;
    }

    /** Parses the ES module at a URL, without entering it into the realm's map of modules. */
    JSModuleRecord parse(Url url, String text) {
        return parse(url.href(), isForNode() ? text : Substitutions.apply(text, null));
    }

    JSModuleRecord parse(String name, String text) {
        if (!text.contains("await")) {
            return parseExactly(name, text);
        }
        try {
            // GraalJS resolves an asynchronous module's promise with its last value, and so would wait for that too.
            return parseExactly(name, text + "\n;void 0");
        } catch (JSException e) {
            parseExactly(name, text);
            throw e;
        }
    }

    JSModuleRecord parseExactly(String name, String text) {
        Source source = Source.newBuilder(JavaScriptLanguage.ID, text, name)
                .mimeType(JavaScriptLanguage.MODULE_MIME_TYPE)
                .build();
        host.beforeParsing(source);
        return new JSModuleRecord(host.realm().getContext().getEvaluator().envParseModule(host.realm(), source), this);
    }

    boolean isForNode() {
        return builtins != null;
    }

    ModuleFiles files() {
        if (files == null) {
            files = new ModuleFiles(host);
        }
        return files;
    }

    CommonJs commonJs() {
        if (commonJs == null) {
            commonJs = new CommonJs(host, this, files());
        }
        return commonJs;
    }

    Url resolve(String specifier, Url base, RequestKind kind) throws IOException {
        return new PackageResolver(files(), kind, isForNode()).resolve(specifier, base);
    }

    /** The exports of the module at a {@code node:} URL. */
    Object builtin(Url url) throws LoadException {
        if (!NodeBuiltins.NAMES.contains(url.path()) && !NodeBuiltins.PREFIXED_NAMES.contains(url.path())) {
            throw new LoadException(Code.ERR_UNKNOWN_BUILTIN_MODULE, "it is not one of Node's built-in modules");
        } else if (builtins == null) {
            throw new LoadException(Code.ERR_MODULE_NOT_FOUND, "Node's built-in modules need " + NodeAdvice.PLATFORM);
        }
        return builtins.exportsOf(host, url.path());
    }

    boolean hasEsModule(Url url) {
        return modules.get(url.href()) instanceof JSModuleRecord;
    }

    Object requireEsModule(Url url) throws IOException {
        if (requiredEsModules == null) {
            requiredEsModules = new RequiredEsModules(host.realm(), this);
        }
        return requiredEsModules.require(load(url, false, url));
    }

    /** Takes a file that did not parse as CommonJS for an ES module, or else throws the likelier of the two errors. */
    JSModuleRecord enterEsModuleInstead(Url url, ModuleFormat format, String text, JSException asCommonJs) {
        if (format == ModuleFormat.COMMON_JS) {
            throw asCommonJs;
        }
        try {
            JSModuleRecord module = parse(url, text);
            modules.put(url.href(), module);
            return module;
        } catch (JSException asModule) {
            throw SourceOutline.of(text).hasModuleSyntax() ? asModule : asCommonJs;
        }
    }

    private AbstractModuleRecord load(Url url, boolean wantsJson, Url base) throws IOException {
        // Bundlers ask for no attribute, so packages that were written for them have none.
        boolean plainJson = !wantsJson
                && url.isFile()
                && ModuleFiles.isInstalled(base)
                && files().formatOf(url) == ModuleFormat.JSON;
        String key = (plainJson ? "plain json " : wantsJson ? "json " : "") + url.href();
        AbstractModuleRecord module = modules.get(key);
        if (module == null) {
            module = plainJson || (!wantsJson && !ResourceLoader.isLocal(url))
                    ? wrap(url, commonJs().load(url, null))
                    : parse(url, files().read(url), wantsJson);
            modules.put(key, module);
        }
        return module;
    }

    private AbstractModuleRecord parse(Url url, Resource resource, boolean wantsJson) throws IOException {
        if (wantsJson != resource.mimeType().startsWith(JavaScriptLanguage.JSON_MIME_TYPE)) {
            throw wantsJson
                    ? new LoadException(Code.ERR_IMPORT_ATTRIBUTE_TYPE_INCOMPATIBLE, "it is not JSON")
                    : new LoadException(
                            Code.ERR_IMPORT_ATTRIBUTE_MISSING, "importing JSON needs `with { type: \"json\" }`");
        }
        if (wantsJson) {
            Source source = Source.newBuilder(JavaScriptLanguage.ID, resource.text(), url.href())
                    .mimeType(JavaScriptLanguage.JSON_MIME_TYPE)
                    .build();
            return host.realm().getContext().getEvaluator().parseJSONModule(host.realm(), source);
        }
        if (resource.mimeType().equals(JavaScriptLanguage.WASM_MIME_TYPE)) {
            return host.wasm().parseModule(sourceAt(url), resource.bytes());
        }
        ModuleFormat format = url.isFile() ? files().formatOf(url) : ModuleFormat.ES_MODULE;
        return format.mayBeCommonJs() ? parseEither(url, format, resource.text()) : parse(url, resource.text());
    }

    private AbstractModuleRecord parseEither(Url url, ModuleFormat format, String text) {
        SourceOutline outline = SourceOutline.of(text);
        if (format == ModuleFormat.UNDECLARED && outline.hasModuleSyntax()) {
            return parse(url, text);
        }
        Object function;
        try {
            function = commonJs().compile(url.href(), url, text);
        } catch (JSException asCommonJs) {
            return enterEsModuleInstead(url, format, text, asCommonJs);
        }
        return new CommonJsRecord(
                host.realm().getContext(),
                sourceAt(url),
                commonJs().exportNames(url, outline),
                () -> commonJs().evaluate(url, function));
    }

    /** The record for exports that exist already: a built-in module's, a JSON file's, or none at all. */
    private AbstractModuleRecord wrap(Url url, Object exports) {
        var exporter = new CommonJsRecord.Exporter() {
            @Override
            public Object evaluate() {
                return exports;
            }

            @Override
            public @Nullable Object substitute(String name) {
                if (url.scheme().equals("node") && builtins != null) {
                    return builtins.missingExport(host, url.path(), name);
                }
                return url.isFile() ? null : JsValues.from(null);
            }
        };
        Set<String> names = url.isFile() ? Set.of() : new LinkedHashSet<>(JsValues.keys(exports));
        return new CommonJsRecord(host.realm().getContext(), sourceAt(url), names, exporter);
    }

    /** The names that a module's declarations take from the module that it requests. */
    private static Set<String> namesImported(ScriptOrModule referrer, ModuleRequest request) {
        Set<TruffleString> names = new LinkedHashSet<>();
        if (referrer instanceof JSModuleRecord module) {
            for (ImportEntry entry : module.getModule().getImportEntries()) {
                if (entry.getModuleRequest().specifier().equals(request.specifier())) {
                    names.add(entry.getImportName());
                }
            }
            for (ExportEntry entry : module.getModule().getIndirectExportEntries()) {
                if (entry.getModuleRequest().specifier().equals(request.specifier())) {
                    names.add(entry.getImportName());
                }
            }
        }
        Set<String> plain = new LinkedHashSet<>();
        for (TruffleString name : names) {
            if (!name.equals(STAR_NAME) && !name.equals(SOURCE_IMPORT_NAME)) {
                plain.add(Strings.toJavaString(name));
            }
        }
        return plain;
    }

    private static Source sourceAt(Url url) {
        return Source.newBuilder(JavaScriptLanguage.ID, "", url.href())
                .uri(url.toUri())
                .build();
    }

    /** A module that is no file finds packages, and one whose URL has no folders finds all else, from the location. */
    private Url baseFor(String specifier, @Nullable ScriptOrModule referrer) {
        Url url = referrer == null ? null : urlOf(referrer.getSource());
        return url != null && (url.isFile() || (PackageResolver.isPath(specifier) && url.resolve(".") != null))
                ? url
                : host.location();
    }

    /** Where a source came from, or null for one that was given as text. */
    private @Nullable Url urlOf(Source source) {
        Url named = Url.parse(source.getName(), null);
        if (named != null && ResourceLoader.isLocal(named)) {
            return named;
        }
        URI uri = source.getURI();
        Url url = "truffle".equals(uri.getScheme()) ? null : Url.parse(uri.toString(), null);
        return url == null ? null : files().canonical(url);
    }

    private static RuntimeException cannotImport(
            String specifier, @Nullable ScriptOrModule referrer, IOException cause) {
        return RequestKind.IMPORT.failure(
                specifier, referrer == null ? null : referrer.getSource().getName(), cause);
    }
}
