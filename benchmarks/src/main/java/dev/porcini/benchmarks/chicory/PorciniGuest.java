package dev.porcini.benchmarks.chicory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** It goes below the public API, which has no untyped imports and no access to tables. */
final class PorciniGuest implements Guest {
    private final Instance instance;

    private PorciniGuest(CompiledModule compiled, Map<String, Import> imports) {
        List<External> functions = new ArrayList<>();
        for (ValidModule.Import wanted : compiled.module().imports()) {
            DefinedType type = ((FuncExternType) wanted.type()).type();
            Import function = Import.find(imports, wanted.name());
            functions.add(Engine.hostFunction(type, functions.size(), arguments -> {
                int[] numbers =
                        Arrays.stream(arguments).mapToInt(PorciniGuest::toInt).toArray();
                return box(function.call(this, numbers), type.asFunc().results());
            }));
        }
        instance = compiled.instantiate(functions);
    }

    static Factory compile(byte[] bytes) {
        CompiledModule compiled = new Engine(EngineOptions.DEFAULT).compile(bytes);
        return imports -> new PorciniGuest(compiled, imports);
    }

    @Override
    public int call(String name, int... arguments) {
        return invoke(instance.export(name), arguments);
    }

    @Override
    public void callInTable(int index, int... arguments) {
        invoke(instance.tables[0].get(index), arguments);
    }

    @Override
    public byte[] read(int address, int length) {
        return instance.memories[0].segment().asSlice(address, length).toArray(JAVA_BYTE);
    }

    @Override
    public void write(int address, byte[] bytes) {
        MemorySegment.copy(bytes, 0, instance.memories[0].segment(), JAVA_BYTE, address, bytes.length);
    }

    @Override
    public void close() {
        for (Memory memory : instance.memories) {
            memory.close(new Occupancy());
        }
    }

    private static int invoke(@Nullable Object function, int[] arguments) {
        Object[] boxed = Arrays.stream(arguments).boxed().toArray();
        return toInt(((WasmFunction) Objects.requireNonNull(function)).invoke(boxed));
    }

    private static int toInt(@Nullable Object value) {
        return value == null ? 0 : ((Number) value).intValue();
    }

    private static @Nullable Object box(int value, List<ValType> results) {
        if (results.isEmpty()) {
            return null;
        }
        return results.getFirst() == NumType.F64 ? (Object) (double) value : (Object) value;
    }
}
