package dev.porcini.js.internal.graal.node;

import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.NodeBuiltins;
import dev.porcini.js.internal.graal.wasi.WasiLibrary;
import dev.porcini.js.internal.graal.web.WebGlobals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Node's globals and built-in modules, each made on first use. An instance serves any number of realms. */
public final class NodePlatform implements NodeBuiltins {
    /** Glue that finds one of these takes its path for browsers. */
    private static final List<String> BROWSERS_ONLY = List.of(
            "XMLHttpRequest", "XMLHttpRequestEventTarget", "XMLHttpRequestUpload", "FileReader", "FileReaderSync");

    private final NodeLibrary library;
    private final List<LazyGlobals> globals;
    private final LazyGlobals globalRequire;

    /**
     * Makes the platform, which grants nothing by itself.
     *
     * @param arguments what follows the script's name in {@code process.argv}
     * @param wasi the realm's own {@code WASI}, if it has one, with the folders that it may grant
     */
    public NodePlatform(List<String> arguments, @Nullable WasiLibrary wasi) {
        library = new NodeLibrary(arguments, wasi != null ? wasi : new WasiLibrary(_ -> null));
        globals = List.of(
                library.scripted("builtins", "process", "navigator"),
                library.scripted("buffer", "Buffer"),
                library.scripted("timers", "setTimeout", "setInterval", "setImmediate"),
                library.scripted("timers", "clearTimeout", "clearInterval", "clearImmediate"));
        globalRequire = library.scripted("builtins", "require");
    }

    /** Defines the globals in a realm. One that the application has defined itself stays. */
    public void define(RealmHost host) {
        for (LazyGlobals part : globals) {
            part.defineMissing(host);
        }
        // As in Node's REPL. Beside a main script, ES modules would take it for their own.
        if (!ProcessFunctions.hasMainScript(host)) {
            globalRequire.defineMissing(host);
        }
        JSDynamicObject global = host.realm().getGlobalObject();
        if (!global.hasOwnProperty(Strings.GLOBAL)) {
            JSObjectUtil.defineDataProperty(global, Strings.GLOBAL, global, JSAttributes.getDefault());
        }
        List<String> unwanted = new ArrayList<>();
        for (String name : BROWSERS_ONLY) {
            if (!global.hasOwnProperty(Strings.fromJavaString(name))) {
                unwanted.add(name);
            }
        }
        WebGlobals.defineWithoutScope(host);
        for (String name : unwanted) {
            JSObject.delete(global, Strings.fromJavaString(name));
        }
    }

    @Override
    public Object exportsOf(RealmHost host, String name) {
        return JsValues.invoke(library.require(host, "builtins"), "exportsOf", name);
    }

    @Override
    public Object missingExport(RealmHost host, String module, String name) {
        return JsValues.invoke(library.require(host, "errors"), "standIn", module, name);
    }
}
