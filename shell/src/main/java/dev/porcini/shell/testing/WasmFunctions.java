package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.wasm.Inspection;
import dev.porcini.wasm.internal.custom.CodeHints;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import dev.porcini.wasm.internal.printing.ModulePrinter;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.TextOptions;

/** The shell's functions for modules and for the engine's configuration. Their names and results are SpiderMonkey's. */
final class WasmFunctions {
    private WasmFunctions() {}

    static NativeFunction named(String name) {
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
            case "wasmCompilersPresent" -> _ -> Optimizer.isAvailable() ? "baseline,ion" : "baseline";
            case "wasmFunctionTier" -> CodeFunctions::tier;
            case "wasmDis" -> CodeFunctions::disassemble;
            case "wasmMaxMemoryPages" -> WasmFunctions::maxMemoryPages;
            case "wasmParsedBranchHints" ->
                call -> new CodeHints(unwrap(call, 0, CompiledModule.class, "a WebAssembly.Module")
                                .module())
                        .hasBranchHints();
            default -> ValueFunctions.named(name);
        };
    }

    /** The engine's object behind an argument. */
    static <T> T unwrap(NativeCall call, int index, Class<T> type, String expected) {
        Object object = Inspection.unwrap(call.get(index));
        if (!type.isInstance(object)) {
            throw call.wrongArgument(index, expected);
        }
        return type.cast(object);
    }

    static EngineOptions options(NativeCall call) {
        return ShellLibrary.settings(call).wasm();
    }

    private static Object eval(NativeCall call) {
        if (!JsValues.isBufferSource(call.get(0))) {
            throw call.wrongArgument(0, "an ArrayBuffer or a view of one");
        }
        return JsValues.construct(
                member(call, "Instance"), JsValues.construct(member(call, "Module"), call.get(0)), call.get(1));
    }

    private static Object textToBinary(NativeCall call) {
        try {
            return TextModule.parse(Source.of(call.requireString(0)), TextOptions.LENIENT)
                    .binary();
        } catch (TextException e) {
            throw JsValues.syntaxError("wasm text error: " + e.getMessage());
        }
    }

    private static String toText(NativeCall call, byte[] binary) {
        try {
            return ModulePrinter.toText(binary, false);
        } catch (ModuleException e) {
            throw JsValues.thrown(JsValues.construct(member(call, "CompileError"), e.getMessage()));
        }
    }

    private static String compileMode(NativeCall call) {
        if (!Optimizer.isAvailable()) {
            return "baseline";
        }
        return switch (options(call).tiers()) {
            case BASELINE -> "baseline";
            case OPTIMIZING -> "ion";
            case BOTH -> "baseline+ion";
        };
    }

    private static Object maxMemoryPages(NativeCall call) {
        ImplementationLimit limit = switch (call.requireString(0)) {
            case "i32" -> ImplementationLimit.MEMORY32_PAGES;
            case "i64" -> ImplementationLimit.MEMORY64_PAGES;
            default -> throw call.wrongArgument(0, "'i32' or 'i64'");
        };
        return (double) options(call).limits().get(limit);
    }

    private static Object member(NativeCall call, String name) {
        return JsValues.get(JsValues.get(call.host().global(), "WebAssembly"), name);
    }
}
