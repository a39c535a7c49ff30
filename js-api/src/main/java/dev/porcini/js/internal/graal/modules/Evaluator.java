package dev.porcini.js.internal.graal.modules;

import com.oracle.js.parser.ParserException;
import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Starts scripts and modules. The context must be entered. */
public final class Evaluator {
    private Evaluator() {}

    /** Runs a classic script and returns its completion value. Its dynamic imports resolve against the URL. */
    public static Object runScript(RealmHost host, String name, @Nullable Url url, String text) {
        return JSRuntime.importValue(parseScript(host, name, url, text).call());
    }

    /** The file of the innermost script or module that is running, or null if that came from no file. */
    public static @Nullable Url callingFile() {
        Source source = Truffle.getRuntime().iterateFrames(frame -> {
            SourceSection section =
                    ((RootCallTarget) frame.getCallTarget()).getRootNode().getSourceSection();
            return section == null
                            || !section.isAvailable()
                            || section.getSource().isInternal()
                    ? null
                    : section.getSource();
        });
        Url url = source == null ? null : Url.parse(source.getURI().toString(), null);
        return url != null && url.isFile() ? url : null;
    }

    /** Starts a module and returns the promise of its completion. */
    public static Object runModule(RealmHost host, String name, @Nullable Url url, String text) {
        return evaluate(host, parseModule(host, name, url, text));
    }

    /**
     * Runs text as a script, or as an ES module if only a module may say what it says. Returns the promise of a module's
     * completion, or else null. It is CommonJS instead of a script where Node would say so, on the Node platform, and
     * otherwise where its file's name says so or it cannot start without {@code require}.
     */
    public static @Nullable Object runEither(RealmHost host, String name, @Nullable Url url, String text) {
        ModuleLoader loader = ModuleLoader.of(host);
        ModuleFormat format = declaredFormat(loader, url);
        if (format == ModuleFormat.ES_MODULE) {
            return runModule(host, name, url, text);
        }
        boolean commonJs = format == ModuleFormat.COMMON_JS
                || (loader.isForNode() ? url != null && url.isFile() : needsRequire(host, text));
        Url place = !commonJs || url == null ? host.location() : loader.files().canonical(url);
        CallTarget script = null;
        Object commonJsModule = null;
        try {
            if (commonJs) {
                commonJsModule = loader.commonJs().compile(name, place, text);
            } else {
                script = parseScript(host, name, url, text);
            }
        } catch (JSException asScript) {
            if (format == ModuleFormat.COMMON_JS) {
                throw asScript;
            }
            JSModuleRecord module;
            try {
                module = parseModule(host, name, url, text);
            } catch (JSException asModule) {
                throw commonJs && SourceOutline.of(text).hasModuleSyntax() ? asModule : likelier(asScript, asModule);
            }
            return evaluate(host, module);
        }
        if (script != null) {
            script.call();
        } else {
            loader.commonJs().runMain(place, Objects.requireNonNull(commonJsModule));
        }
        return null;
    }

    /** On the worker platform a package's {@code type} does not count, since its scripts may share their globals. */
    private static ModuleFormat declaredFormat(ModuleLoader loader, @Nullable Url url) {
        if (url == null || !url.isFile() || !(loader.isForNode() || url.path().endsWith(".cjs"))) {
            return ModuleFormat.UNDECLARED;
        }
        try {
            return loader.files().formatOf(loader.files().canonical(url));
        } catch (IOException e) {
            throw JsValues.typeError("Cannot run " + url.filePath() + ": " + e.getMessage());
        }
    }

    private static boolean needsRequire(RealmHost host, String text) {
        return text.contains("require(")
                && !host.realm().getGlobalObject().hasOwnProperty(Strings.REQUIRE_PROPERTY_NAME)
                && !host.realm().getGlobalScope().hasOwnProperty(Strings.REQUIRE_PROPERTY_NAME)
                && SourceOutline.of(text).needsRequire();
    }

    /** The reading that got further is the one that the author meant. */
    static JSException likelier(JSException asScript, JSException asModule) {
        return position(asModule) > position(asScript) ? asModule : asScript;
    }

    private static int position(JSException error) {
        return error.getCause() instanceof ParserException cause ? cause.getPosition() : 0;
    }

    static CallTarget parseScript(RealmHost host, String name, @Nullable Url url, String text) {
        Source source = Source.newBuilder(JavaScriptLanguage.ID, text, name)
                .mimeType(JavaScriptLanguage.APPLICATION_MIME_TYPE)
                .uri(url == null ? null : url.toUri())
                .build();
        host.beforeParsing(source);
        return host.realm().getEnv().parsePublic(source);
    }

    private static JSModuleRecord parseModule(RealmHost host, String name, @Nullable Url url, String text) {
        ModuleLoader loader = ModuleLoader.of(host);
        return url == null
                ? loader.parse(name, text)
                : loader.parse(loader.files().canonical(url), text);
    }

    static Object evaluate(RealmHost host, JSModuleRecord module) {
        ModuleLoader.of(host).addLoadedModule(ModuleRequest.create(Strings.EMPTY_STRING), module);
        module.loadRequestedModulesSync(host.realm(), Undefined.instance);
        module.link(host.realm());
        return module.evaluate(host.realm());
    }
}
