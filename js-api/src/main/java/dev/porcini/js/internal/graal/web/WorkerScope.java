package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.PropertyProxy;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The members of a worker's global object. A true worker always has them, and the main scope if the embedder chose. */
final class WorkerScope {
    private static final String EVENTS_SCRIPT = "html/scope-events";

    static final LazyGlobals MEMBERS = WebLibrary.INSTANCE.scripted(
            "html/scope", "WorkerGlobalScope", "importScripts", "name", "postMessage", "close");

    private static final LazyGlobals EVENT_TARGET =
            WebLibrary.INSTANCE.scripted(EVENTS_SCRIPT, "addEventListener", "removeEventListener", "dispatchEvent");
    private static final LazyGlobals DEDICATED =
            WebLibrary.INSTANCE.scripted("html/worker", "DedicatedWorkerGlobalScope");
    private static final List<Handler> HANDLERS = List.of(
            new Handler("message"),
            new Handler("messageerror"),
            new Handler("error"),
            new Handler("unhandledrejection"),
            new Handler("rejectionhandled"));

    /** Glue code defines methods under these for {@code using}, which this GraalJS does not have yet. */
    private static final Map<String, Symbol> SYMBOLS = Map.of(
            "dispose", Symbol.create(Strings.constant("Symbol.dispose")),
            "asyncDispose", Symbol.create(Strings.constant("Symbol.asyncDispose")));

    private WorkerScope() {}

    static void define(RealmHost host) {
        JSDynamicObject global = host.realm().getGlobalObject();
        JsValues.set(global, "self", global);
        MEMBERS.defineMissing(host);
        EVENT_TARGET.defineMissing(host);
        for (Handler handler : HANDLERS) {
            if (!global.hasOwnProperty(handler.key)) {
                JSObjectUtil.defineProxyProperty(global, handler.key, handler, JSAttributes.getDefaultNotEnumerable());
            }
        }
        defineSymbols(host);
    }

    static void defineSymbols(RealmHost host) {
        JSDynamicObject holder = host.realm().getSymbolConstructor();
        for (var symbol : SYMBOLS.entrySet()) {
            TruffleString key = Strings.fromJavaString(symbol.getKey());
            if (!holder.hasOwnProperty(key)) {
                JSObjectUtil.defineDataProperty(
                        holder, key, symbol.getValue(), JSAttributes.notConfigurableNotEnumerableNotWritable());
            }
        }
    }

    static void defineDedicated(RealmHost host) {
        define(host);
        DEDICATED.define(host);
    }

    static List<String> names() {
        List<String> names = new ArrayList<>(List.of("self"));
        names.addAll(MEMBERS.names());
        names.addAll(EVENT_TARGET.names());
        return names;
    }

    /** An attribute such as {@code onerror}. It holds no realm, so that realms which share it also share shapes. */
    private static final class Handler extends PropertyProxy {
        private final String type;
        private final TruffleString key;

        Handler(String type) {
            this.type = type;
            this.key = Strings.fromJavaString("on".concat(type));
        }

        @Override
        @TruffleBoundary
        public Object get(JSDynamicObject global) {
            return WebLibrary.call(WebRealm.ofGlobal(global).host(), EVENTS_SCRIPT, "getHandler", type);
        }

        @Override
        @TruffleBoundary
        public boolean set(JSDynamicObject global, Object value) {
            WebLibrary.call(WebRealm.ofGlobal(global).host(), EVENTS_SCRIPT, "setHandler", type, value);
            return true;
        }
    }
}
