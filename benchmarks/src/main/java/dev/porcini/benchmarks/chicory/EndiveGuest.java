package dev.porcini.benchmarks.chicory;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import run.endive.compiler.InterpreterFallback;
import run.endive.compiler.MachineFactoryCompiler;
import run.endive.runtime.ByteArrayMemory;
import run.endive.runtime.ExportFunction;
import run.endive.runtime.HostFunction;
import run.endive.runtime.ImportValues;
import run.endive.runtime.Instance;
import run.endive.runtime.Machine;
import run.endive.wasm.Parser;
import run.endive.wasm.WasmModule;
import run.endive.wasm.types.ExternalType;
import run.endive.wasm.types.FunctionImport;
import run.endive.wasm.types.FunctionType;
import run.endive.wasm.types.ValType;

/** Chicory's successor, set up as {@link ChicoryGuest} is. */
final class EndiveGuest implements Guest {
    private static final int SIMD_PREFIX = 0xFD;

    static final class AsPeer implements Peer {
        @Override
        public int load(byte[] bytes, Loading.Stage stage) {
            Parser parser = Parser.builder()
                    .withValidation(stage != Loading.Stage.DECODE)
                    .build();
            WasmModule module = parser.parse(() -> new ByteArrayInputStream(bytes));
            if (stage == Loading.Stage.COMPILE) {
                MachineFactoryCompiler.builder(module)
                        .withInterpreterFallback(InterpreterFallback.FAIL)
                        .compile();
            }
            return module.codeSection().functionBodyCount();
        }

        @Override
        public Factory compile(byte[] bytes) {
            WasmModule module = Parser.parse(bytes);
            Function<ImportValues, Instance> linker = linker(module);
            return imports -> new EndiveGuest(module, linker, imports);
        }

        @Override
        public Supplier<AdderInstance> adders() {
            Function<ImportValues, Instance> linker = linker(Parser.parse(Adder.bytes()));
            FunctionType type = FunctionType.of(List.of(ValType.I32, ValType.I32), List.of(ValType.I32));
            HostFunction add = new HostFunction(
                    "host", "add", type, (_, arguments) -> new long[] {(int) arguments[0] + (int) arguments[1]});
            ImportValues imports = ImportValues.builder().addFunction(add).build();
            return () -> new AdderExports(linker.apply(imports));
        }
    }

    private record AdderExports(Instance instance) implements Peer.AdderInstance {
        @Override
        public IntBinaryOperator add() {
            ExportFunction function = instance.export("add");
            return (a, b) -> (int) function.apply(a, b)[0];
        }

        @Override
        public IntUnaryOperator sumOnHost() {
            ExportFunction loop = instance.export("sumOnHost");
            return count -> (int) loop.apply(count)[0];
        }
    }

    private final Instance instance;

    private EndiveGuest(WasmModule module, Function<ImportValues, Instance> linker, Map<String, Import> imports) {
        ImportValues.Builder functions = ImportValues.builder();
        for (var wanted : module.importSection().stream().toList()) {
            FunctionType type = module.typeSection().getType(((FunctionImport) wanted).typeIndex());
            Import function = Import.find(imports, wanted.name());
            functions.addFunction(new HostFunction(wanted.module(), wanted.name(), type, (_, arguments) -> {
                int[] numbers =
                        Arrays.stream(arguments).mapToInt(bits -> (int) bits).toArray();
                return toBits(function.call(this, numbers), type.returns());
            }));
        }
        instance = linker.apply(functions.build());
    }

    /** Compiles a module, and returns what makes its instances. It fails where Endive would quietly interpret. */
    private static Function<ImportValues, Instance> linker(WasmModule module) {
        Function<Instance, Machine> code = MachineFactoryCompiler.builder(module)
                .withInterpreterFallback(InterpreterFallback.FAIL)
                .withInterpretedFunctions(functionsWithSimd(module))
                .compile();
        return imports -> Instance.builder(module)
                .withMachineFactory(code)
                .withMemoryFactory(ByteArrayMemory::new)
                .withImportValues(imports)
                .build();
    }

    /** Endive's compiler has no SIMD. Leaving these out lets it run the rest of a module. */
    private static Set<Integer> functionsWithSimd(WasmModule module) {
        Set<Integer> found = new HashSet<>();
        int imported = module.importSection().count(ExternalType.FUNCTION);
        for (int body = 0; body < module.codeSection().functionBodyCount(); body++) {
            if (module.codeSection().getFunctionBody(body).instructions().stream()
                    .anyMatch(instruction -> instruction.opcode().opcode() >> Byte.SIZE == SIMD_PREFIX)) {
                found.add(imported + body);
            }
        }
        return found;
    }

    @Override
    public int call(String name, int... arguments) {
        long[] results = instance.export(name).apply(widen(arguments));
        return results == null || results.length == 0 ? 0 : (int) results[0];
    }

    @Override
    public void callInTable(int index, int... arguments) {
        instance.getMachine().call(instance.table(0).requiredRef(index), widen(arguments));
    }

    @Override
    public byte[] read(int address, int length) {
        return instance.memory().readBytes(address, length);
    }

    @Override
    public void write(int address, byte[] bytes) {
        instance.memory().write(address, bytes);
    }

    /** The collector frees a memory. */
    @Override
    public void close() {}

    private static long[] widen(int[] arguments) {
        return Arrays.stream(arguments).asLongStream().toArray();
    }

    private static long @Nullable [] toBits(int value, List<ValType> results) {
        if (results.isEmpty()) {
            return null;
        }
        return new long[] {results.getFirst().equals(ValType.F64) ? Double.doubleToRawLongBits(value) : value};
    }
}
