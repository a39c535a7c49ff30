package dev.porcini.wasm.internal.aot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.compiler.ClassExport;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Generates the files that {@link StoredModule} reads, for a jar or for a folder of classes. */
public final class StoredFiles {
    /** Enough to keep the processors busy, and few enough that their classes take little room. */
    private static final int FUNCTIONS_PER_BATCH = 256;

    /** Takes each file, by its path on the class path. */
    public interface Sink {
        void add(String path, byte[] contents) throws IOException;
    }

    private final ValidModule module;
    private final EngineOptions options;
    private final ClassExport portable;
    private final ClassExport intrinsic;

    /** The code counts whatever the options have a budget for. */
    public StoredFiles(ValidModule module, EngineOptions options) {
        this.module = module;
        this.options = options;
        portable = exportWith(module, options, RawAccess.portable());
        intrinsic = exportWith(module, options, RawAccess.intrinsic());
    }

    private static ClassExport exportWith(ValidModule module, EngineOptions options, RawAccess access) {
        return new ClassExport(module, options.splitThreshold(), access, options.newInstrumentation(module));
    }

    /** Makes a name that can be a folder's on any system. */
    public static String moduleName(String wanted) {
        String name = wanted.replaceAll("[^\\p{L}\\p{N}._-]|^\\.|\\.$", "_");
        return name.isEmpty() ? "_" : name;
    }

    /** The folder that has all of a module's files. */
    public static String folderOf(String name) {
        return Layout.folderOf(name);
    }

    /** The file that holds the digest of a module's binary. */
    public static String digestFileOf(String name) {
        return Layout.folderOf(name) + Layout.DIGEST;
    }

    /** The file by which a module's code is found from its bytes. */
    public static String indexEntryOf(String digest) {
        return Layout.INDEX + digest;
    }

    /** Tells this build of the engine, which alone can use the code, from any other. */
    public static String engineBuild() throws IOException {
        return RuntimeClasses.fingerprint();
    }

    /**
     * Generates all the files.
     *
     * @param progress hears how many of the functions are done
     * @throws ResourceException if a function is too large to compile
     */
    public void writeTo(Sink sink, String name, IntConsumer progress) throws IOException {
        sink.add(Layout.folderOf(name) + Layout.BINARY, module.bytes());
        writeCodeTo(sink, name, progress);
    }

    /** Generates all but the binary, for a module that its user will bring. */
    public void writeCodeTo(Sink sink, String name, IntConsumer progress) throws IOException {
        String folder = Layout.folderOf(name);
        sink.add(
                folder + Layout.DESCRIPTION,
                Layout.Description.of(module.bytes(), engineBuild()).toBytes());
        int count = module.bodies().size();
        for (int done = 0; done < count; done += FUNCTIONS_PER_BATCH) {
            progress.accept(done);
            List<Map<String, byte[]>> batch = IntStream.range(done, Math.min(count, done + FUNCTIONS_PER_BATCH))
                    .parallel()
                    .mapToObj(body -> filesOf(module.importedFunctions() + body))
                    .toList();
            for (Map<String, byte[]> files : batch) {
                addAll(sink, folder, files);
            }
        }
        addAll(sink, folder + Layout.CODE, portable.support());
        sink.add(
                folder + Layout.BODY_TRAITS,
                ValidModule.Body.traitsOf(module.bodies()).toByteArray());
        sink.add(folder + Layout.COUNTS, Layout.countsOf(options));
        String digest = ModuleBytes.digestOf(module.bytes());
        sink.add(folder + Layout.DIGEST, digest.getBytes(UTF_8));
        sink.add(Layout.INDEX + digest, name.getBytes(UTF_8));
        sink.add(Layout.INDEX_MARKER, new byte[0]);
    }

    /**
     * A function that uses memory has two copies: one for any JVM, and a faster one for a JVM with the manifest's exports. One
     * that computes on vectors has a third, which moves on to vector registers.
     */
    private Map<String, byte[]> filesOf(int function) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try {
            Map<String, byte[]> plain = portable.function(function);
            Map<String, byte[]> fast = intrinsic.function(function);
            plain.forEach((name, bytes) -> files.put(Layout.CODE + name, bytes));
            if (!Arrays.deepEquals(plain.values().toArray(), fast.values().toArray())) {
                fast.forEach((name, bytes) -> files.put(Layout.INTRINSIC_CODE + name, bytes));
            }
            intrinsic.gatedFunction(function).forEach((name, bytes) -> files.put(Layout.GATED_CODE + name, bytes));
        } catch (ResourceException refused) {
            throw new ResourceException("function " + function + ": " + refused.getMessage());
        }
        return files;
    }

    static void addAll(Sink sink, String folder, Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            sink.add(folder + file.getKey(), file.getValue());
        }
    }
}
