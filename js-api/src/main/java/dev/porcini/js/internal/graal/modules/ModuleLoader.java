package dev.porcini.js.internal.graal.modules;

import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.source.Source;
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
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Loads JavaScript, JSON and WebAssembly modules. A module's identity is its URL, which is also its source's name.
 * Schemes that the host does not read itself go to the loader that the realm had before.
 */
public final class ModuleLoader implements JSModuleLoader {
    private final RealmHost host;
    private final JSModuleLoader fallback;
    private final Map<String, AbstractModuleRecord> modules = new HashMap<>();
    private @Nullable PackageResolver resolver;

    private ModuleLoader(RealmHost host) {
        this.host = host;
        this.fallback = host.realm().getModuleLoader();
    }

    public static void install(RealmHost host) {
        try {
            Field field = JSRealm.class.getDeclaredField("moduleLoader");
            field.setAccessible(true);
            field.set(host.realm(), new ModuleLoader(host));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This GraalJS has no module loader to replace", e);
        }
        JSContext context = host.realm().getContext();
        if (!context.hasImportMetaInitializerBeenSet()) {
            context.setImportMetaInitializer(ModuleLoader::initializeMeta);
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
                    JsValues.function(
                            loader.host,
                            "resolve",
                            call -> loader.resolve(call.string(0), module).href()));
        } else {
            JsValues.set(meta, "url", module.getURL());
        }
    }

    @Override
    public AbstractModuleRecord resolveImportedModule(@Nullable ScriptOrModule referrer, ModuleRequest request) {
        String specifier = Strings.toJavaString(request.specifier());
        AbstractModuleRecord named = modules.get(specifier.startsWith("./") ? specifier.substring(2) : specifier);
        if (named != null && urlOf(named.getSource()) == null) {
            return named;
        }
        if (host.realm().getContextOptions().isCommonJSRequire() && !specifier.endsWith(".wasm")) {
            return fallback.resolveImportedModule(referrer, request);
        }
        Url url = resolve(specifier, referrer);
        if (!ResourceLoader.isLocal(url) && !url.scheme().equals("node")) {
            return fallback.resolveImportedModule(referrer, request);
        }
        try {
            var type = request.attributes().get(Strings.TYPE);
            return load(canonical(url), type == null ? null : Strings.toJavaString(type));
        } catch (IOException e) {
            throw cannotImport(specifier, referrer, e);
        }
    }

    @Override
    public @Nullable AbstractModuleRecord addLoadedModule(ModuleRequest request, AbstractModuleRecord module) {
        if (module instanceof JSModuleRecord) {
            Url url = urlOf(module.getSource());
            modules.putIfAbsent(url == null ? module.getSource().getName() : url.href(), module);
        }
        return null;
    }

    /** Parses a JavaScript module, without entering it into the realm's map of modules. */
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
        return new JSModuleRecord(host.realm().getContext().getEvaluator().envParseModule(host.realm(), source), this);
    }

    /** Follows links, so that a file is one module under all its names, and finds its own dependencies. */
    Url canonical(Url url) {
        try {
            return url.isFile()
                    ? host.resources()
                            .urlOf(host.resources().file(url).getCanonicalFile())
                            .withSuffix(url.query(), url.fragment())
                    : url;
        } catch (IOException | SecurityException _) {
            return url;
        }
    }

    private AbstractModuleRecord load(Url url, @Nullable String type) throws IOException {
        if (type != null && !type.equals("json")) {
            throw new IOException("modules of type '" + type + "' are not supported");
        }
        String key = type == null ? url.href() : type + " " + url.href();
        AbstractModuleRecord module = modules.get(key);
        if (module == null) {
            if (url.scheme().equals("node")) {
                throw new IOException("Node's built-in modules are not available; use the package's browser build");
            }
            module = parse(url, host.resources().read(url), type != null);
            modules.put(key, module);
        }
        return module;
    }

    private AbstractModuleRecord parse(Url url, Resource resource, boolean wantsJson) throws IOException {
        if (wantsJson != resource.mimeType().startsWith(JavaScriptLanguage.JSON_MIME_TYPE)) {
            throw new IOException(wantsJson ? "it is not JSON" : "importing JSON needs `with { type: \"json\" }`");
        }
        if (wantsJson) {
            Source source = Source.newBuilder(JavaScriptLanguage.ID, resource.text(), url.href())
                    .mimeType(JavaScriptLanguage.JSON_MIME_TYPE)
                    .build();
            return host.realm().getContext().getEvaluator().parseJSONModule(host.realm(), source);
        }
        if (resource.mimeType().equals(JavaScriptLanguage.WASM_MIME_TYPE)) {
            Source source = Source.newBuilder(JavaScriptLanguage.ID, "", url.href())
                    .uri(url.toUri())
                    .build();
            return host.wasm().parseModule(source, resource.bytes());
        }
        return parse(url.href(), resource.text());
    }

    private Url resolve(String specifier, @Nullable ScriptOrModule referrer) {
        Url base = referrer == null ? null : urlOf(referrer.getSource());
        if (resolver == null) {
            resolver = new PackageResolver(host);
        }
        try {
            return resolver.resolve(specifier, base == null ? host.location() : base);
        } catch (IOException e) {
            throw cannotImport(specifier, referrer, e);
        } catch (SecurityException e) {
            throw cannotImport(specifier, referrer, new IOException("permission denied", e));
        }
    }

    /** Where a source came from, or null for one that was given as text. */
    private @Nullable Url urlOf(Source source) {
        Url named = Url.parse(source.getName(), null);
        if (named != null && ResourceLoader.isLocal(named)) {
            return named;
        }
        URI uri = source.getURI();
        Url url = "truffle".equals(uri.getScheme()) ? null : Url.parse(uri.toString(), null);
        return url == null ? null : canonical(url);
    }

    private static RuntimeException cannotImport(
            String specifier, @Nullable ScriptOrModule referrer, IOException cause) {
        String from = referrer == null ? "" : " from " + referrer.getSource().getName();
        return JsValues.typeError("Cannot import '" + specifier + "'" + from + ": " + cause.getMessage());
    }
}
