package dev.porcini.js.internal.graal.node;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.ScriptLibrary;
import dev.porcini.js.internal.graal.modules.CommonJs;
import dev.porcini.js.internal.graal.modules.NodeBuiltins;
import dev.porcini.js.internal.graal.wasi.WasiLibrary;
import dev.porcini.js.internal.graal.web.WebGlobals;
import dev.porcini.js.internal.graal.web.WebLibrary;
import dev.porcini.js.internal.url.Url;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The platform's scripts and their Java functions, which are typed in {@code node.d.ts}. The scripts have the form of
 * the web's, and may use those and their functions too.
 */
final class NodeLibrary extends ScriptLibrary {
    private static final String WEB_SCRIPTS = "../web/";

    private final List<String> arguments;
    private final WasiLibrary wasi;

    NodeLibrary(List<String> arguments, WasiLibrary wasi) {
        this.arguments = arguments;
        this.wasi = wasi;
    }

    @Override
    protected NativeFunction function(String name) {
        int dot = name.indexOf('.');
        String member = name.substring(dot + 1);
        return switch (name.substring(0, dot)) {
            case "bytes" -> ByteFunctions.named(member);
            case "digest" -> DigestFunctions.named(member);
            case "file" -> FileFunctions.named(member);
            case "process" -> ProcessFunctions.named(member, arguments);
            case "thread" -> ThreadFunctions.named(member, this);
            case "zlib" -> ZlibFunctions.named(member);
            case "host" -> hostFunction(member);
            default -> WebLibrary.INSTANCE.function(name);
        };
    }

    private NativeFunction hostFunction(String name) {
        return switch (name) {
            case "webGlobal" -> call -> WebGlobals.valueOf(call.host(), call.string(0));
            case "wasi" -> call -> wasi.require(call.host(), "wasi");
            case "builtinNames" -> _ -> List.of(NodeBuiltins.NAMES, NodeBuiltins.PREFIXED_NAMES);
            case "createRequire" -> call -> CommonJs.of(call.host()).newRequire(url(call, 0));
            case "require" ->
                call -> CommonJs.of(call.host())
                        .requireDirectly(call.requireString(0), url(call, 1), call.isMissing(2) ? null : call.get(2));
            case "interceptRequire" ->
                action(call -> CommonJs.of(call.host()).setHook(call.isMissing(0) ? null : call.get(0)));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Url url(NativeCall call, int index) {
        return Objects.requireNonNull(Url.parse(call.string(index), null));
    }

    @Override
    protected String wrap(String text) {
        return WebLibrary.INSTANCE.wrap(text);
    }

    @Override
    protected Object run(RealmHost host, String script, Object body) {
        Map<String, Object> functions = new HashMap<>();
        Object natives = JsValues.function(
                host,
                "native",
                call -> functions.computeIfAbsent(
                        call.string(0), name -> JsValues.function(host, name, function(name))));
        return WebLibrary.runModule(
                host,
                body,
                natives,
                specifier -> specifier.startsWith(WEB_SCRIPTS)
                        ? WebLibrary.INSTANCE.require(host, specifier.substring(WEB_SCRIPTS.length()))
                        : require(host, specifier.substring("./".length())));
    }
}
