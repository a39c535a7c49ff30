package dev.porcini.shell;

import dev.porcini.js.internal.graal.host.Call;
import dev.porcini.js.internal.graal.host.HostFunction;
import dev.porcini.js.internal.graal.host.Js;
import dev.porcini.js.internal.graal.wasm.Inspection;
import dev.porcini.wasm.internal.link.CompiledModule;
import dev.porcini.wasm.internal.link.EngineOptions;
import dev.porcini.wasm.internal.printing.ModulePrinter;
import dev.porcini.wasm.internal.syntax.Limit;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;

/** The shell's functions for modules and for the engine's configuration. Their names and results are SpiderMonkey's. */
final class WasmFunctions {
    private WasmFunctions() {}

    static HostFunction named(String name) {
        return switch (name) {
            case "wasmEval" -> WasmFunctions::eval;
            case "wasmTextToBinary" -> WasmFunctions::textToBinary;
            case "wasmBinaryToText" -> call -> toText(call, call.bytes(0));
            case "wasmModuleToText" ->
                call -> toText(
                        call,
                        unwrap(call, 0, CompiledModule.class, "a WebAssembly.Module")
                                .module()
                                .bytes());
            case "wasmIsSupported" -> _ -> true;
            case "wasmCompileMode" -> WasmFunctions::compileMode;
            case "wasmCompilersPresent" -> call -> ShellLibrary.settings(call).hasOptimizingCompiler() ? "baseline,ion" : "baseline";
            case "wasmFunctionTier" -> CodeFunctions::tier;
            case "wasmDis" -> CodeFunctions::disassemble;
            case "wasmMaxMemoryPages" -> WasmFunctions::maxMemoryPages;
            default -> ValueFunctions.named(name);
        };
    }

    /** The engine's object behind an argument. */
    static <T> T unwrap(Call call, int index, Class<T> type, String expected) {
        Object object = Inspection.unwrap(call.get(index));
        if (!type.isInstance(object)) {
            throw call.wrongArgument(index, expected);
        }
        return type.cast(object);
    }

    static EngineOptions options(Call call) {
        return ShellLibrary.settings(call).wasm();
    }

    private static Object eval(Call call) {
        if (!Js.isBufferSource(call.get(0))) {
            throw call.wrongArgument(0, "an ArrayBuffer or a view of one");
        }
        return Js.construct(member(call, "Instance"), Js.construct(member(call, "Module"), call.get(0)), call.get(1));
    }

    private static Object textToBinary(Call call) {
        try {
            return TextModule.toBinary(call.requireString(0));
        } catch (TextException e) {
            throw Js.syntaxError("wasm text error: " + e.getMessage());
        }
    }

    private static String toText(Call call, byte[] binary) {
        try {
            return ModulePrinter.toText(binary, false);
        } catch (ModuleException e) {
            throw Js.thrown(Js.construct(member(call, "CompileError"), e.getMessage()));
        }
    }

    private static String compileMode(Call call) {
        if (!ShellLibrary.settings(call).hasOptimizingCompiler()) {
            return "baseline";
        }
        return switch (options(call).tiers()) {
            case BASELINE -> "baseline";
            case OPTIMIZING -> "ion";
            case BOTH -> "baseline+ion";
        };
    }

    private static Object maxMemoryPages(Call call) {
        Limit limit = switch (call.requireString(0)) {
            case "i32" -> Limit.MEMORY32_PAGES;
            case "i64" -> Limit.MEMORY64_PAGES;
            default -> throw call.wrongArgument(0, "'i32' or 'i64'");
        };
        return (double) options(call).limits().get(limit);
    }

    private static Object member(Call call, String name) {
        return Js.get(Js.get(call.host().global(), "WebAssembly"), name);
    }
}
