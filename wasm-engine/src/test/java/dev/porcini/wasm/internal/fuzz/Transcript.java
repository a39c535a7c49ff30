package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.link.CompiledModule;
import dev.porcini.wasm.internal.link.Engine;
import dev.porcini.wasm.internal.link.EngineOptions;
import dev.porcini.wasm.internal.link.Tiers;
import dev.porcini.wasm.internal.optimizing.WasmCallNode;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Trap;
import dev.porcini.wasm.internal.runtime.TrapKind;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.script.Calls;
import dev.porcini.wasm.internal.syntax.DefinedType;
import dev.porcini.wasm.internal.syntax.FunctionType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;

/** All that can be seen of a generated module on Porcini: each export's result or trap, and then its memories. */
final class Transcript {
    /** How many calls the optimizing tier has taken. It leaves large functions to the baseline. */
    static final AtomicInteger OPTIMIZED_CALLS = new AtomicInteger();

    private Transcript() {}

    static String of(byte[] bytes, EngineOptions options) {
        try {
            return record(new Engine(options).compile(bytes), options);
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError fault) {
            StackTraceElement[] trace = fault.getStackTrace();
            return "fault: " + fault.toString().lines().findFirst().orElseThrow()
                    + (trace.length > 0 ? " at " + trace[0] : "");
        }
    }

    private static String record(CompiledModule compiled, EngineOptions options) {
        List<External> imports = new ArrayList<>();
        for (ValidModule.Import item : compiled.module().imports()) {
            DefinedType type = ((FunctionType) item.type()).type();
            imports.add(Engine.hostFunction(type, 0, arguments -> (int) arguments[0] * 31 ^ (int) arguments[1]));
        }
        Instance instance = compiled.instantiate(imports);
        StringJoiner transcript = new StringJoiner("; ");
        for (ValidModule.Export export : compiled.module().exports()) {
            if (instance.export(export) instanceof WasmFunction function) {
                Tiers tiers = export.name().equals(ModuleGenerator.STATE) ? Tiers.BASELINE : options.tiers();
                transcript.add(export.name() + ": " + outcome(function, tiers));
            }
        }
        for (ValidModule.Export export : compiled.module().exports()) {
            if (instance.export(export) instanceof Memory memory) {
                CRC32 checksum = new CRC32();
                checksum.update(memory.segment().asByteBuffer());
                transcript.add(export.name() + ": " + memory.byteSize() + " " + checksum.getValue());
            }
        }
        return transcript.toString();
    }

    private static String outcome(WasmFunction function, Tiers tiers) {
        try {
            List<Object> results = Calls.call(function, List.of(), tiers);
            return results.isEmpty() ? "null" : String.valueOf(results.getFirst());
        } catch (WasmException exception) {
            return "exception";
        } catch (Trap trap) {
            return "trap " + describe(trap.kind());
        } finally {
            if (function.wrapper() instanceof WasmCallNode node && node.isOptimized()) {
                OPTIMIZED_CALLS.incrementAndGet();
            }
        }
    }

    /** Puts together the kinds of trap that V8's messages do not tell apart. */
    private static String describe(TrapKind kind) {
        return switch (kind) {
            case UNREACHABLE -> "unreachable";
            case DIVIDE_BY_ZERO -> "division";
            case INTEGER_OVERFLOW, INVALID_CONVERSION -> "unrepresentable";
            case MEMORY_OUT_OF_BOUNDS, UNALIGNED_ATOMIC -> "memory";
            case ARRAY_OUT_OF_BOUNDS -> "array";
            case TABLE_OUT_OF_BOUNDS, UNDEFINED_ELEMENT -> "table";
            case UNINITIALIZED_ELEMENT, INDIRECT_CALL_MISMATCH -> "null or mismatch";
            case NULL_REFERENCE, NULL_FUNCTION, NULL_STRUCT, NULL_ARRAY, NULL_I31, NULL_EXCEPTION -> "null or mismatch";
            case CAST_FAILURE -> "cast";
            default -> kind.message();
        };
    }
}
