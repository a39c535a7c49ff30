package dev.porcini.wasm.internal.aot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.Opcodes;

/** Writes a jar whose bytes depend only on what is added to it and on the engine's build. */
public final class JarWriter implements Closeable {
    /** A time that the format holds without a time zone. */
    private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private static final String NOTICE = """
            The classes under org/objectweb/asm are ASM, by INRIA and France Telecom.
            Its BSD 3-Clause licence is at https://asm.ow2.io/license.html
            """;

    private final ZipOutputStream zip;
    private final Set<String> indexed = new HashSet<>();

    public JarWriter(OutputStream out) {
        zip = new ZipOutputStream(out);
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
    public void addModule(String name, ValidModule module, EngineOptions options, IntConsumer progress)
            throws IOException {
        new StoredFiles(module, options).writeTo(this::add, name, progress);
    }

    /**
     * Adds the whole engine. Were it only a part, then a class path with a second engine would run a mixture of the two.
     *
     * @param others a class of each further package to add
     */
    public void addRuntime(Class<?>... others) throws IOException {
        addAll(RuntimeClasses.ofEngine());
        addAll(RuntimeClasses.beside(Opcodes.class));
        add("META-INF/porcini/NOTICE.txt", NOTICE.getBytes(UTF_8));
        for (Class<?> member : others) {
            addAll(RuntimeClasses.beside(member));
        }
    }

    private void addAll(Map<String, byte[]> files) throws IOException {
        StoredFiles.addAll(this::add, "", files);
    }

    private void add(String name, byte[] contents) throws IOException {
        // The modules of one jar share its index.
        if (name.startsWith(Layout.INDEX) && !indexed.add(name)) {
            return;
        }
        ZipEntry entry = new ZipEntry(name);
        // Every run reads the binary whole before it can start.
        if (name.endsWith("/" + Layout.BINARY)) {
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(contents.length);
            entry.setCrc(Integer.toUnsignedLong(Layout.checksumOf(contents)));
        }
        entry.setTimeLocal(TIME);
        zip.putNextEntry(entry);
        zip.write(contents);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
