package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.ScriptLibrary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The web's scripts and their Java functions, which are named {@code area.function} and typed in {@code native.d.ts}.
 * The scripts are CommonJS modules, so that the type checker can follow them from one to another. Each sees the
 * realm's original built-ins, whatever a program has put in their place.
 */
public final class WebLibrary extends ScriptLibrary {
    public static final WebLibrary INSTANCE = new WebLibrary();

    /** It takes no line of its own, which keeps the scripts' line numbers. */
    private static final String HEAD =
            "(function (native, require, module, " + String.join(", ", WebRealm.INTRINSICS_IN_SCOPE) + ") {";

    private WebLibrary() {}

    /** Calls a function that a script exports. */
    static Object call(RealmHost host, String script, String function, @Nullable Object... arguments) {
        return JsValues.invoke(INSTANCE.require(host, script), function, arguments);
    }

    @Override
    public NativeFunction function(String name) {
        int dot = name.indexOf('.');
        String member = name.substring(dot + 1);
        return switch (name.substring(0, dot)) {
            case "value" -> IntrospectionFunctions.named(member);
            case "buffer" -> BufferFunctions.named(member);
            case "task" -> TaskFunctions.named(member);
            case "url" -> UrlFunctions.named(member);
            case "encoding" -> EncodingFunctions.named(member);
            case "compression" -> CompressionFunctions.named(member);
            case "crypto" -> CryptoFunctions.named(member);
            case "fetch" -> FetchFunctions.named(member);
            case "clone" -> CloneFunctions.named(member);
            case "messaging" -> MessagingFunctions.named(member);
            default -> throw new IllegalArgumentException(name);
        };
    }

    @Override
    public String wrap(String text) {
        return HEAD + text + "\n})";
    }

    @Override
    protected Object run(RealmHost host, String script, Object body) {
        return runModule(
                host, body, WebRealm.of(host).natives(), specifier -> require(host, resolve(script, specifier)));
    }

    /** Runs a script of this form, whose {@code require} asks the loader once for each specifier. */
    public static Object runModule(RealmHost host, Object body, Object natives, Function<String, Object> loader) {
        WebRealm realm = WebRealm.of(host);
        Object module = JSOrdinary.createWithNullPrototype(host.realm().getContext());
        Map<String, Object> required = new HashMap<>();
        List<Object> arguments = new ArrayList<>();
        arguments.add(natives);
        arguments.add(JsValues.function(host, "require", call -> {
            String specifier = call.string(0);
            Object exports = required.get(specifier);
            if (exports == null) {
                exports = loader.apply(specifier);
                required.put(specifier, exports);
            }
            return exports;
        }));
        arguments.add(module);
        for (String name : WebRealm.INTRINSICS_IN_SCOPE) {
            arguments.add(realm.intrinsic(name));
        }
        JsValues.call(body, arguments.toArray());
        return JsValues.get(module, "exports");
    }

    /** Scripts are at most one folder deep. */
    private static String resolve(String script, String specifier) {
        return specifier.startsWith("../")
                ? specifier.substring("../".length())
                : script.substring(0, script.indexOf('/') + 1) + specifier.substring("./".length());
    }
}
