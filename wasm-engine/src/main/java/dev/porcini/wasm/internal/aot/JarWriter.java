package dev.porcini.wasm.internal.aot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.compiler.ClassExport;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.Opcodes;

/** Writes a jar whose bytes depend only on what is added to it and on the engine's build. */
public final class JarWriter implements Closeable {
    /** A time that the format holds without a time zone. */
    private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    /** Enough to keep the processors busy, and few enough that their classes take little room. */
    private static final int FUNCTIONS_PER_BATCH = 256;

    private static final String NOTICE = """
            The classes under org/objectweb/asm are ASM, by INRIA and France Telecom.
            Its BSD 3-Clause licence is at https://asm.ow2.io/license.html
            """;

    private final ZipOutputStream zip;

    public JarWriter(OutputStream out) {
        zip = new ZipOutputStream(out);
    }

    /** Makes a name that can be a folder's on any system. */
    public static String moduleName(String wanted) {
        String name = wanted.replaceAll("[^\\p{L}\\p{N}._-]|^\\.|\\.$", "_");
        return name.isEmpty() ? "_" : name;
    }

    /** Has {@code java -jar} run a module through a class. This comes first. */
    public void addManifest(String module, Class<?> main) throws IOException {
        Manifest manifest = new Manifest();
        Attributes values = manifest.getMainAttributes();
        values.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        values.put(Attributes.Name.MAIN_CLASS, main.getName());
        values.putValue("Enable-Native-Access", "ALL-UNNAMED");
        values.putValue("Add-Exports", "java.base/jdk.internal.misc java.base/jdk.internal.util");
        values.putValue(Layout.MODULE_ATTRIBUTE, module);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        manifest.write(bytes);
        add(JarFile.MANIFEST_NAME, bytes.toByteArray());
    }

    /**
     * Adds a module and all its code.
     *
     * @param progress hears how many of its functions are done
     * @throws ResourceException if a function is too large to compile
     */
    public void addModule(String name, ValidModule module, int splitThreshold, IntConsumer progress)
            throws IOException {
        String folder = Layout.folderOf(name);
        add(
                folder + Layout.DESCRIPTION,
                Layout.Description.of(module.bytes(), RuntimeClasses.fingerprint())
                        .toBytes());
        addUnpacked(folder + Layout.BINARY, module.bytes());
        ClassExport portable = new ClassExport(module, splitThreshold, RawAccess.portable());
        ClassExport intrinsic = new ClassExport(module, splitThreshold, RawAccess.intrinsic());
        int count = module.bodies().size();
        for (int done = 0; done < count; done += FUNCTIONS_PER_BATCH) {
            progress.accept(done);
            List<Map<String, byte[]>> batch = IntStream.range(done, Math.min(count, done + FUNCTIONS_PER_BATCH))
                    .parallel()
                    .mapToObj(body -> filesOf(module.importedFunctions() + body, portable, intrinsic))
                    .toList();
            for (Map<String, byte[]> files : batch) {
                addAll(folder, files);
            }
        }
        addAll(folder + Layout.CODE, portable.support());
        BitSet tailCallers = new BitSet();
        for (int body = 0; body < count; body++) {
            tailCallers.set(body, module.bodies().get(body).makesTailCalls());
        }
        add(folder + Layout.TAIL_CALLERS, tailCallers.toByteArray());
    }

    /** A function that uses memory has two copies: one for any JVM, and a faster one for a JVM with the manifest's exports. */
    private static Map<String, byte[]> filesOf(int function, ClassExport portable, ClassExport intrinsic) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try {
            Map<String, byte[]> plain = portable.function(function);
            Map<String, byte[]> fast = intrinsic.function(function);
            plain.forEach((name, bytes) -> files.put(Layout.CODE + name, bytes));
            if (!Arrays.deepEquals(plain.values().toArray(), fast.values().toArray())) {
                fast.forEach((name, bytes) -> files.put(Layout.INTRINSIC_CODE + name, bytes));
            }
        } catch (ResourceException refused) {
            throw new ResourceException("function " + function + ": " + refused.getMessage());
        }
        return files;
    }

    /**
     * Adds the whole engine. Were it only a part, then a class path with a second engine would run a mixture of the two.
     *
     * @param others a class of each further package to add
     */
    public void addRuntime(Class<?>... others) throws IOException {
        addAll("", RuntimeClasses.ofEngine());
        addAll("", RuntimeClasses.beside(Opcodes.class));
        add("META-INF/porcini/NOTICE.txt", NOTICE.getBytes(UTF_8));
        for (Class<?> member : others) {
            addAll("", RuntimeClasses.beside(member));
        }
    }

    private void addAll(String folder, Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            add(folder + file.getKey(), file.getValue());
        }
    }

    private void add(String name, byte[] contents) throws IOException {
        add(new ZipEntry(name), contents);
    }

    /** For what every run reads whole before it can start. */
    private void addUnpacked(String name, byte[] contents) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(contents.length);
        entry.setCrc(Integer.toUnsignedLong(Layout.checksumOf(contents)));
        add(entry, contents);
    }

    private void add(ZipEntry entry, byte[] contents) throws IOException {
        entry.setTimeLocal(TIME);
        zip.putNextEntry(entry);
        zip.write(contents);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
