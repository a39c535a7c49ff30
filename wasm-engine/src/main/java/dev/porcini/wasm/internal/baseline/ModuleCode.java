package dev.porcini.wasm.internal.baseline;

import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.StructLayout;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.DefinedType;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.ValidModule;

/** The generated classes of one module. */
public final class ModuleCode implements CodeSource {
    public ModuleCode(ValidModule module, int methodSizeLimit) {}

    public static WasmFunction hostFunction(DefinedType type, int index, HostFunction host) {
        throw new UnsupportedOperationException("the compiler is not there yet");
    }

    public static StructLayout layoutOf(DefinedType type) {
        throw new UnsupportedOperationException("the compiler is not there yet");
    }

    public Instance newInstance(Limits limits) {
        throw new UnsupportedOperationException("the compiler is not there yet");
    }

    @Override
    public Code codeOf(WasmFunction function) {
        throw new UnsupportedOperationException("the compiler is not there yet");
    }
}
