package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.abi.Linkage;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.runtime.stopping.Interrupts;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Generates the files of {@link StoredClasses}, by their names. They depend on nothing about the JVM that makes them. The
 * code obeys interrupts and counts nothing.
 */
public final class ClassExport {
    private final Linkage linkage;
    private final int splitThreshold;

    public ClassExport(ValidModule module, int splitThreshold, RawAccess access) {
        this.linkage = new Linkage(module, new Instrumentation(false, false, Interrupts.newAlarm()), access);
        this.splitThreshold = splitThreshold;
    }

    /** Any thread can call this. */
    public Map<String, byte[]> function(int index) {
        return filesOf(FunctionClasses.portable(linkage, index, splitThreshold));
    }

    /** All else, which is known once every function has been generated. */
    public Map<String, byte[]> support() {
        return filesOf(linkage.supportingClasses());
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
