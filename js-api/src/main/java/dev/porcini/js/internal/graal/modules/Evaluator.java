package dev.porcini.js.internal.graal.modules;

import com.oracle.js.parser.ParserException;
import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.url.Url;
import org.jspecify.annotations.Nullable;

/** Starts scripts and modules. The context must be entered. */
public final class Evaluator {
    private Evaluator() {}

    /** Runs a classic script and returns its completion value. Its dynamic imports resolve against the URL. */
    public static Object runScript(RealmHost host, String name, @Nullable Url url, String text) {
        return JSRuntime.importValue(parseScript(host, name, url, text).call());
    }

    /** Starts a module and returns the promise of its completion. */
    public static Object runModule(RealmHost host, String name, @Nullable Url url, String text) {
        return evaluate(host, parseModule(host, name, url, text));
    }

    /**
     * Runs text as a script, or as a module if only a module may say what it says. Returns the promise of a module's
     * completion, or null for a script.
     */
    public static @Nullable Object runEither(RealmHost host, String name, @Nullable Url url, String text) {
        CallTarget script;
        try {
            script = parseScript(host, name, url, text);
        } catch (JSException asScript) {
            JSModuleRecord module;
            try {
                module = parseModule(host, name, url, text);
            } catch (JSException asModule) {
                throw likelier(asScript, asModule);
            }
            return evaluate(host, module);
        }
        script.call();
        return null;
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
        return host.realm().getEnv().parsePublic(source);
    }

    private static JSModuleRecord parseModule(RealmHost host, String name, @Nullable Url url, String text) {
        ModuleLoader loader = ModuleLoader.of(host);
        return loader.parse(url == null ? name : loader.canonical(url).href(), text);
    }

    static Object evaluate(RealmHost host, JSModuleRecord module) {
        ModuleLoader.of(host).addLoadedModule(ModuleRequest.create(Strings.EMPTY_STRING), module);
        module.loadRequestedModulesSync(host.realm(), Undefined.instance);
        module.link(host.realm());
        return module.evaluate(host.realm());
    }
}
