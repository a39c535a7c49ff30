package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.wasm.Inspection;
import dev.porcini.wasm.internal.compiler.ModuleCode;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Testing functions that show what the compilers made. */
final class CodeFunctions {
    private CodeFunctions() {}

    static String tier(NativeCall call) {
        WasmFunction function = WasmFunctions.unwrap(call, 0, WasmFunction.class, "an exported function");
        boolean usesRegisters = function.instance != null
                && function.instance.source() instanceof ModuleCode code
                && code.usesRegisters(function.index());
        return usesRegisters || Inspection.isOptimized(call.get(0)) ? "optimized" : "baseline";
    }

    static @Nullable Object disassemble(NativeCall call) {
        String text = switch (Inspection.unwrap(call.get(0))) {
            case WasmFunction function
            when function.instance != null && function.instance.source() instanceof ModuleCode code ->
                bytecodeOf(code, function.index(), function.index() + 1);
            case Instance instance when instance.source() instanceof ModuleCode code -> bytecodeOf(code);
            case CompiledModule module -> bytecodeOf(module.code());
            case null, default ->
                throw call.wrongArgument(0, "a module, an instance or a function that a module defines");
        };
        if (!call.isMissing(1) && !JsValues.isObject(call.get(1))) {
            throw call.wrongArgument(1, "an object");
        }
        return JsValues.get(call.get(1), "asString").equals(true)
                ? text
                : ShellLibrary.write(call, ShellLibrary.settings(call).err(), text);
    }

    private static String bytecodeOf(ModuleCode code) {
        int imported = code.module().importedFunctions();
        return bytecodeOf(code, imported, imported + code.module().bodies().size());
    }

    private static String bytecodeOf(ModuleCode code, int firstFunction, int end) {
        var text = new StringWriter();
        for (int function = firstFunction; function < end; function++) {
            for (byte[] classFile : code.classFilesOf(function)) {
                new ClassReader(classFile)
                        .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
            }
        }
        return text.toString();
    }
}
