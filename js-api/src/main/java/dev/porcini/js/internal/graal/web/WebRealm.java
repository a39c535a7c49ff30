package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.js.runtime.array.TypedArrayFactory;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.url.Url;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the web's globals keep for one realm. */
final class WebRealm {
    /** The built-ins that programs replace or shadow, with polyfills or with classes of their own of the same name. */
    static final List<String> INTRINSICS_IN_SCOPE = List.of(
            "Array",
            "ArrayBuffer",
            "Date",
            "Error",
            "JSON",
            "Map",
            "Math",
            "Number",
            "Object",
            "Promise",
            "RangeError",
            "Reflect",
            "RegExp",
            "Set",
            "String",
            "Symbol",
            "TypeError",
            "Uint8Array");

    /** Those that scripts ask for by name, to make a value of a kind. */
    private static final List<String> OTHER_INTRINSICS =
            List.of("BigInt", "Boolean", "DataView", "EvalError", "ReferenceError", "SyntaxError", "URIError");

    private static final HiddenKey KEY = new HiddenKey("porcini-web");

    private final RealmHost host;
    private final Map<String, Object> intrinsics = new HashMap<>();
    private final Map<String, Object> functions = new HashMap<>();
    private @Nullable Object natives;
    private @Nullable String parentOrigin;
    private Broadcasts broadcasts = new Broadcasts();

    private WebRealm(RealmHost host) {
        this.host = host;
        for (List<String> names : List.of(INTRINSICS_IN_SCOPE, OTHER_INTRINSICS)) {
            for (String name : names) {
                intrinsics.put(name, JsValues.get(host.global(), name));
            }
        }
    }

    /** The first call takes note of the built-ins, and so comes before the realm runs a program. */
    static WebRealm of(RealmHost host) {
        JSDynamicObject global = host.realm().getGlobalObject();
        if (!JSObjectUtil.hasHiddenProperty(global, KEY)) {
            JSObjectUtil.putHiddenProperty(global, KEY, new WebRealm(host));
        }
        return ofGlobal(global);
    }

    static WebRealm ofGlobal(JSDynamicObject global) {
        return (WebRealm) JSObjectUtil.getHiddenProperty(global, KEY);
    }

    RealmHost host() {
        return host;
    }

    Object intrinsic(String name) {
        Object known = intrinsics.get(name);
        return known != null ? known : host.realm().getArrayBufferViewConstructor(TypedArrayFactory.valueOf(name));
    }

    /** The function {@code native} of the realm's scripts. */
    Object natives() {
        if (natives == null) {
            natives = JsValues.function(
                    host,
                    "native",
                    call -> functions.computeIfAbsent(
                            call.string(0), name -> JsValues.function(host, name, WebLibrary.INSTANCE.function(name))));
        }
        return natives;
    }

    /**
     * The scope's origin. The standard has "null" for all but the web's own schemes, but glue code uses it as a base,
     * so a file's is {@code file://}, as in Chromium. A worker from a data: or blob: URL has its parent's.
     */
    String origin() {
        Url location = host.location();
        if (location.hasOpaquePath()) {
            return parentOrigin != null ? parentOrigin : location.origin();
        }
        return location.scheme() + "://" + location.hostAndPort();
    }

    Broadcasts broadcasts() {
        return broadcasts;
    }

    /** Takes what a worker shares with the realm that started it. */
    void inherit(String origin, Broadcasts shared) {
        parentOrigin = origin;
        broadcasts = shared;
    }
}
