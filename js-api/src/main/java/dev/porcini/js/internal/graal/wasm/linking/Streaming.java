package dev.porcini.js.internal.graal.wasm.linking;

import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.BufferSource;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Promises.Deferred;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyCompileOptions;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.text.Escapes;
import java.util.Locale;
import java.util.function.Consumer;

/** The Web API's "compile a potential WebAssembly response", for whichever {@code Response} the realm has. */
public final class Streaming {
    private static final String MIME_TYPE = "application/wasm";
    private static final HiddenKey UNWRAPPER = new HiddenKey("porcini-responses");

    private final WebAssemblyRealm realm;
    private final WebAssemblyCompileOptions options;
    private final Deferred result;
    private final Consumer<ModuleObject> next;

    public Streaming(
            WebAssemblyRealm realm, WebAssemblyCompileOptions options, Deferred result, Consumer<ModuleObject> next) {
        this.realm = realm;
        this.options = options;
        this.result = result;
        this.next = next;
    }

    /** See {@code WasmSupport.unwrapResponsesWith}. */
    public static void unwrapResponsesWith(JSRealm js, Object function) {
        JSObjectUtil.putHiddenProperty(js.getGlobalObject(), UNWRAPPER, function);
    }

    public void start(Object promiseOfResponse) {
        after(promiseOfResponse, this::consume);
    }

    private void consume(Object source) {
        Object response = unwrap(source);
        check(response);
        String url = Conversions.member(response, "url") instanceof TruffleString text && !text.isEmpty()
                ? text.toJavaStringUncached()
                : null;
        after(realm.promises().resolved(invoke(response, "arrayBuffer")), body -> {
            byte[] bytes = BufferSource.from(body, "the response's body").copy();
            new Compilation(realm, bytes, options, url).runInBackground(result, next);
        });
    }

    /** An application's own {@code Response} has no state that the host could read, so its members are trusted. */
    private Object unwrap(Object source) {
        Object unwrapper = JSObjectUtil.getHiddenProperty(realm.js().getGlobalObject(), UNWRAPPER);
        Object own = unwrapper != null && source instanceof JSObject
                ? JSRuntime.call(unwrapper, Undefined.instance, new Object[] {source})
                : Undefined.instance;
        if (own instanceof JSObject) {
            return own;
        } else if (JSGuards.isUndefined(own) && isResponse(source)) {
            return source;
        }
        throw Conversions.mustBe("the source of a streamed module", "a Response or a promise of one");
    }

    private static void check(Object response) {
        Object header = invoke(Conversions.member(response, "headers"), "get", Strings.constant("Content-Type"));
        String type = Conversions.isNullish(header) ? null : Conversions.toDomString(header);
        if (type == null || !type.trim().toLowerCase(Locale.ROOT).equals(MIME_TYPE)) {
            // Glue code looks for a browser's words before it falls back to `instantiate`.
            throw Errors.createTypeError("Incorrect response MIME type. Expected '" + MIME_TYPE + "', got "
                    + (type == null ? "none" : new QuotedName(type, '\'')));
        }
        // An opaque response, which is not from the same origin, has the status 0.
        if (!Conversions.toBoolean(Conversions.member(response, "ok"))) {
            throw Errors.createTypeError("HTTP status code is not ok: "
                    + Escapes.briefName(Conversions.toDomString(Conversions.member(response, "status"))));
        }
    }

    private boolean isResponse(Object value) {
        Object constructor = Conversions.member(realm.js().getGlobalObject(), "Response");
        return value instanceof JSObject object
                && Conversions.member(constructor, "prototype") instanceof JSObject prototype
                && JSRuntime.isPrototypeOf(object, prototype);
    }

    private void after(Object promise, Consumer<Object> steps) {
        realm.promises().react(promise, value -> result.attempt(() -> steps.accept(value)), result::reject);
    }

    private static Object invoke(Object receiver, String method, Object... arguments) {
        Object function = Conversions.toCallback(Conversions.member(receiver, method), "the response's " + method);
        return JSRuntime.call(function, receiver, arguments);
    }
}
