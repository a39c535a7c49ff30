package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.fuzz.generator.ModuleGenerator;
import dev.porcini.wasm.internal.optimizing.WasmCallNode;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.script.Invoker;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** All that can be seen of a trial on Porcini: each call's results or trap, and then the log and the memories. */
final class Transcript {
    static final String SEPARATOR = "; ";

    /** How many calls the optimizing tier has taken. It leaves large functions to the baseline. */
    static final AtomicInteger OPTIMIZED_CALLS = new AtomicInteger();

    private final Trial trial;
    private final CompiledModule module;
    private final CompiledModule support;
    private int phase;

    /** Compiles the trial's modules, whose code all the recordings then share. */
    Transcript(Trial trial, EngineOptions options) {
        this.trial = trial;
        module = new Engine(options).compile(trial.module());
        support = new Engine(EngineOptions.DEFAULT).compile(trial.support());
    }

    static String of(Trial trial, EngineOptions options) {
        return orFault(() -> new Transcript(trial, options).record(Trial.PHASES));
    }

    static String orFault(Supplier<String> recording) {
        try {
            return recording.get();
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError fault) {
            StackTraceElement[] trace = fault.getStackTrace();
            return "fault: " + fault.toString().lines().findFirst().orElseThrow()
                    + (trace.length > 0 ? " at " + trace[0] : "");
        }
    }

    /** Runs the first phases on a new instance. */
    String record(int phases) {
        phase = 0;
        Instance supplier = support.instantiate(List.of());
        Instance instance;
        try {
            instance = module.instantiate(imports(supplier));
        } catch (WasmException | Trap failure) {
            return "start: " + describe(failure);
        }
        List<ValidModule.Export> exports = module.module().exports();
        StringJoiner transcript = new StringJoiner(SEPARATOR);
        for (Trial.Call call : trial.calls()) {
            phase = call.phase();
            ValidModule.Export export = exports.get(call.export());
            if (phase < phases) {
                Tiers tiers = export.name().equals(ModuleGenerator.STATE)
                        ? Tiers.BASELINE
                        : module.options().tiers();
                transcript.add(export.name() + ": " + outcome((WasmFunction) instance.export(export), call, tiers));
            }
        }
        transcript.add("log: " + ((Global) supplier.export(SupportModule.LOG)).i64);
        for (ValidModule.Export export : exports) {
            if (instance.export(export) instanceof Memory memory) {
                CRC32 checksum = new CRC32();
                checksum.update(memory.segment().asByteBuffer());
                transcript.add(export.name() + ": " + memory.byteSize() + " " + checksum.getValue());
            }
        }
        return transcript.toString();
    }

    private List<External> imports(Instance supplier) {
        List<External> imports = new ArrayList<>();
        for (ValidModule.Import item : module.module().imports()) {
            imports.add(
                    item.module().equals(SupportModule.HOST)
                            ? Engine.hostFunction(
                                    ((FuncExternType) item.type()).type(),
                                    0,
                                    arguments -> (int) arguments[0] * 31 ^ (int) arguments[1] ^ phase)
                            : supplier.export(String.valueOf(imports.size())));
        }
        return imports;
    }

    private static String outcome(WasmFunction function, Trial.Call call, Tiers tiers) {
        try {
            List<Object> results = Invoker.call(function, call.arguments(), tiers);
            StringJoiner text = new StringJoiner(" ");
            for (int i = 0; i < results.size(); i++) {
                text.add(describe(results.get(i), call.type().results().get(i)));
            }
            return text.toString();
        } catch (WasmException | Trap failure) {
            return describe(failure);
        } finally {
            if (function.wrapper() instanceof WasmCallNode node && node.isOptimized()) {
                OPTIMIZED_CALLS.incrementAndGet();
            }
        }
    }

    private static String describe(@Nullable Object result, ValType type) {
        if (type instanceof RefType) {
            return result == null ? "null" : "reference";
        }
        return result instanceof Float || result instanceof Double
                ? String.valueOf(Double.doubleToLongBits(((Number) result).doubleValue()))
                : String.valueOf(result);
    }

    private static String describe(RuntimeException failure) {
        return failure instanceof Trap trap ? "trap " + describe(trap.kind()) : "exception";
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
            case NULL_REFERENCE, NULL_FUNCTION, NULL_STRUCT, NULL_ARRAY, NULL_I31, NULL_EXCEPTION, NULL_DESCRIPTOR ->
                "null or mismatch";
            case CAST_FAILURE, DESCRIPTOR_CAST_FAILURE -> "cast";
            case ALLOCATION_TOO_LARGE -> "too large";
            default -> kind.message();
        };
    }
}
