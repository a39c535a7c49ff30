package dev.porcini.shell;

import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.js.internal.graal.host.Call;
import dev.porcini.js.internal.graal.host.HostFunction;
import dev.porcini.js.internal.graal.host.Js;

/** The shell's functions for WebAssembly. */
final class WasmFunctions {
    private WasmFunctions() {}

    static HostFunction named(String name) {
        return switch (name) {
            case "wasmEval" -> WasmFunctions::eval;
            case "wasmTextToBinary" -> WasmFunctions::textToBinary;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Object textToBinary(Call call) {
        try {
            return TextModule.toBinary(call.requireString(0));
        } catch (TextException e) {
            throw Js.syntaxError("wasm text error: " + e.getMessage());
        }
    }

    private static Object eval(Call call) {
        Object namespace = Js.get(call.host().global(), "WebAssembly");
        Object module = Js.construct(Js.get(namespace, "Module"), call.get(0));
        return Js.construct(Js.get(namespace, "Instance"), module, call.get(1));
    }
}
