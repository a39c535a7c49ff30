package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.abi.SupportingClasses;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.lowering.ModuleEnvironment;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Generates the files of {@link StoredClasses}, by their names. They depend on nothing about the JVM that makes them. The
 * code obeys interrupts and counts nothing.
 */
public final class ClassExport {
    private final ModuleEnvironment environment;
    private final int splitThreshold;

    public ClassExport(ValidModule module, int splitThreshold, RawAccess access) {
        this.environment = ModuleEnvironment.forStoredCode(module, access);
        this.splitThreshold = splitThreshold;
    }

    /** Any thread can call this. */
    public Map<String, byte[]> function(int index) {
        return filesOf(FunctionClasses.portable(environment, index, splitThreshold));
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
