package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.abi.SupportingClasses;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.lowering.ModuleEnvironment;
import dev.porcini.wasm.internal.compiler.simd.VectorRegisters;
import dev.porcini.wasm.internal.compiler.simd.VectorTier;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Generates the files of {@link StoredClasses}, by their names. They depend on nothing about the JVM that makes them.
 */
public final class ClassExport {
    private final ModuleEnvironment environment;
    private final int splitThreshold;

    public ClassExport(ValidModule module, int splitThreshold, RawAccess access, Instrumentation instrumentation) {
        this.environment = ModuleEnvironment.forStoredCode(module, access, instrumentation);
        this.splitThreshold = splitThreshold;
    }

    /** Any thread can call this. */
    public Map<String, byte[]> function(int index) {
        return filesOf(FunctionClasses.portable(environment, index, splitThreshold));
    }

    /**
     * A function's baseline with its gate to vector registers, or nothing if they cannot serve it. The versions behind the
     * gate depend on the JVM and the processor, so they are generated when the function is hot.
     */
    public Map<String, byte[]> gatedFunction(int index) {
        if (!VectorRegisters.couldServe(environment.linkage().module().body(index))) {
            return Map.of();
        }
        Version baseline = new Version(Version.Form.BASELINE, index);
        return filesOf(new FunctionClasses(environment, baseline, null, new VectorTier(null)).generate(splitThreshold));
    }

    /** All else, which is known once every function has been generated. */
    public Map<String, byte[]> support() {
        return filesOf(new SupportingClasses(environment.linkage()).generate());
    }

    private static Map<String, byte[]> filesOf(List<ClassEmitter> classes) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (ClassEmitter emitter : classes) {
            files.put(StoredClasses.fileOf(emitter.name(), StoredClasses.CLASS), emitter.toBytes());
            if (!emitter.lines().isImplied()) {
                files.put(
                        StoredClasses.fileOf(emitter.name(), StoredClasses.LINES),
                        emitter.lines().toBytes());
            }
        }
        return files;
    }
}
