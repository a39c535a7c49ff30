package dev.porcini.wasm.internal.script;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.text.TextModule;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The host module that every script can import from. */
final class Spectest {
    static final String NAME = "spectest";

    private static final String STORAGE = """
            (global (export "global_i32") i32 (i32.const 666))
            (global (export "global_i64") i64 (i64.const 666))
            (global (export "global_f32") f32 (f32.const 666.6))
            (global (export "global_f64") f64 (f64.const 666.6))
            (table (export "table") 10 20 funcref)
            (table (export "table64") i64 10 20 funcref)
            (memory (export "memory") 1 2)
            (memory (export "shared_memory") 1 2 shared)
            """;

    private static final Map<String, List<ValType>> PRINTERS = Map.of(
            "print", List.of(),
            "print_i32", List.of(NumType.I32),
            "print_i64", List.of(NumType.I64),
            "print_f32", List.of(NumType.F32),
            "print_f64", List.of(NumType.F64),
            "print_i32_f32", List.of(NumType.I32, NumType.F32),
            "print_f64_f64", List.of(NumType.F64, NumType.F64));

    private final Engine engine;
    private final Consumer<String> output;
    private @Nullable Instance storage;

    Spectest(Engine engine, Consumer<String> output) {
        this.engine = engine;
        this.output = output;
    }

    synchronized @Nullable External export(String name) {
        List<ValType> params = PRINTERS.get(name);
        if (params != null) {
            return Engine.hostFunction(DefinedType.of(new FuncType(params, List.of())), 0, this::print);
        }
        if (storage == null) {
            storage = engine.compile(TextModule.toBinary(STORAGE)).instantiate(List.of());
        }
        return storage.export(name);
    }

    @TruffleBoundary
    private @Nullable Object print(@Nullable Object[] arguments) {
        for (Object argument : arguments) {
            output.accept(ValueText.constant(argument));
        }
        return null;
    }
}
