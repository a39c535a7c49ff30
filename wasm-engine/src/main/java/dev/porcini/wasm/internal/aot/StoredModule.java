package dev.porcini.wasm.internal.aot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.aot.Layout.Description;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.simd.VectorRegisters;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** A module in a jar. Every way to find one throws a {@link JarException} if it is absent, damaged or of another format. */
public final class StoredModule {
    private final String name;
    private final Entries entries;
    private final Description description;
    private final byte[] binary;

    /** Whether the engine that runs is known to be the jar's own. */
    private final boolean hasOwnEngine;

    private StoredModule(String name, Entries entries, boolean hasOwnEngine) throws IOException {
        this(name, entries, hasOwnEngine, null);
    }

    private StoredModule(String name, Entries entries, boolean hasOwnEngine, byte @Nullable [] given)
            throws IOException {
        this.name = name;
        this.entries = entries;
        this.hasOwnEngine = hasOwnEngine;
        description = Description.read(require(Layout.DESCRIPTION));
        if (description.format().isEmpty()) {
            throw new IOException(Layout.DESCRIPTION + " gives no format");
        } else if (!description.format().equals(Layout.FORMAT)) {
            throw new JarException(subject(name) + " is stored in format version "
                    + Escapes.briefName(description.format()) + ", and this Porcini reads version " + Layout.FORMAT
                    + ": use the Porcini that wrote it or a later one, or compile the module again");
        }
        binary = given != null ? given : require(Layout.BINARY);
        if (!description.fits(binary)) {
            throw new IOException(Layout.BINARY + " is not the module that was compiled");
        }
    }

    /** The module of the jar that {@code java -jar} has started, which must stay open. */
    public static StoredModule inRunningJar(JarFile jar) {
        String name = "";
        try {
            name = nameIn(jar.getManifest());
            return new StoredModule(name, new Entries.InZip(jar), true);
        } catch (IOException failure) {
            throw damaged(name, failure);
        }
    }

    /** Finds a module by its name, through the thread's context class loader or else the engine's. */
    public static StoredModule onClassPath(String name) {
        try {
            for (ClassLoader loader : Arrays.asList(
                    Thread.currentThread().getContextClassLoader(), StoredModule.class.getClassLoader())) {
                if (loader != null && hasModule(name, loader)) {
                    return new StoredModule(name, new Entries.OnClassPath(loader), false);
                }
            }
        } catch (IOException failure) {
            throw damaged(name, failure);
        }
        throw new JarException("no jar on the class path has " + subject(name)
                + "; a module has the name of the file that was compiled, without its ending");
    }

    /** The module that a class loader's index has for some bytes, if any. */
    static @Nullable StoredModule indexed(ModuleBytes binary, ClassLoader loader) {
        Entries entries = new Entries.OnClassPath(loader);
        String name = "";
        try {
            byte[] entry = entries.read(Layout.INDEX + binary.digest());
            name = entry == null ? "" : StoredFiles.moduleName(new String(entry, UTF_8));
            if (entry == null || !hasModule(name, loader)) {
                return null;
            }
            // The name may have passed to other bytes since the entry was written.
            byte[] digest = entries.read(Layout.folderOf(name) + Layout.DIGEST);
            return Arrays.equals(digest, binary.digest().getBytes(UTF_8))
                    ? new StoredModule(name, entries, false, binary.bytes())
                    : null;
        } catch (IOException failure) {
            throw damaged(name, failure);
        }
    }

    /** Refuses two of one name, unless they are copies. */
    private static boolean hasModule(String name, ClassLoader loader) throws IOException {
        List<URL> copies = Collections.list(loader.getResources(Layout.folderOf(name) + Layout.DESCRIPTION));
        for (int i = 1; i < copies.size(); i++) {
            if (!Arrays.equals(read(copies.getFirst()), read(copies.get(i)))) {
                throw new JarException("the class path has different modules named " + new QuotedName(name) + ", at "
                        + copies.getFirst() + " and " + copies.get(i));
            }
        }
        return !copies.isEmpty();
    }

    /** The module in the bytes of a jar, without its code. */
    public static StoredModule inBytes(byte[] jar) {
        String name = "";
        try (JarInputStream files = new JarInputStream(new ByteArrayInputStream(jar), false)) {
            name = nameIn(files.getManifest());
            List<String> wanted =
                    List.of(Layout.folderOf(name) + Layout.DESCRIPTION, Layout.folderOf(name) + Layout.BINARY);
            Map<String, byte[]> found = new HashMap<>();
            for (ZipEntry entry; found.size() < wanted.size() && (entry = files.getNextEntry()) != null; ) {
                if (wanted.contains(entry.getName())) {
                    found.put(entry.getName(), files.readAllBytes());
                }
            }
            return new StoredModule(name, new Entries.InMemory(found), false);
        } catch (IOException | IllegalArgumentException failure) {
            throw damaged(name, failure);
        }
    }

    public String name() {
        return name;
    }

    public byte[] binary() {
        return binary;
    }

    /**
     * Gives the module with its stored code. Where that cannot serve, the module is compiled as any other is, and the
     * engine's listener hears why.
     *
     * @throws ModuleException if the engine's features or limits refuse the module
     */
    public CompiledModule load(Engine engine) {
        CompiledModule stored = loadIfUsable(engine);
        return stored != null ? stored : engine.compile(binary);
    }

    @Nullable
    CompiledModule loadIfUsable(Engine engine) {
        StackRoom.require();
        String obstacle = obstacle(engine.options());
        if (obstacle != null) {
            engine.warn(subject(name) + " is compiled as it runs, since " + obstacle);
            return null;
        }
        try {
            ValidModule module = engine.reread(binary, BitSet.valueOf(require(Layout.BODY_TRAITS)));
            return new CompiledModule(module, engine, new Code(entries, Layout.folderOf(name)));
        } catch (IOException failure) {
            throw damaged(name, failure);
        }
    }

    private @Nullable String obstacle(EngineOptions options) {
        if (!RawAccess.allowsPortable()) {
            return "the JVM denies the memory access that stored code uses";
        }
        try {
            if (!hasOwnEngine && !description.engine().equals(RuntimeClasses.fingerprint())) {
                return "another build of Porcini generated its code; porcini compile renews the jar";
            }
        } catch (IOException unknown) {
            return "this build of Porcini cannot be identified: " + unknown.getMessage();
        }
        try {
            String stored = new String(require(Layout.COUNTS), UTF_8);
            String wanted = new String(Layout.countsOf(options), UTF_8);
            return stored.equals(wanted)
                    ? null
                    : "the engine counts " + wanted + ", and its stored code counts " + Escapes.briefName(stored);
        } catch (IOException failure) {
            throw damaged(name, failure);
        }
    }

    private byte[] require(String file) throws IOException {
        byte[] contents = entries.read(Layout.folderOf(name) + file);
        if (contents == null) {
            throw new IOException(file + " is missing");
        }
        return contents;
    }

    private static byte[] read(URL place) throws IOException {
        try (InputStream file = place.openStream()) {
            return file.readAllBytes();
        }
    }

    private static String nameIn(@Nullable Manifest manifest) {
        String name = manifest == null ? null : manifest.getMainAttributes().getValue(Layout.MODULE_ATTRIBUTE);
        if (name == null) {
            throw new JarException("this is no jar from porcini compile: it has no manifest that names a module");
        }
        return name;
    }

    private static String subject(String name) {
        return "the module " + new QuotedName(name);
    }

    private static JarException damaged(String name, Exception cause) {
        return new JarException("the jar" + (name.isEmpty() ? "" : " of " + subject(name)) + " is damaged: "
                + Escapes.briefPassage(String.valueOf(cause.getMessage())));
    }

    private record Code(Entries entries, String folder) implements StoredClasses {
        @Override
        public boolean hasGates() {
            return RawAccess.allowsIntrinsic();
        }

        @Override
        public byte @Nullable [] read(String file) {
            try {
                byte[] gated = hasGates() ? entries.read(folder + Layout.GATED_CODE + file) : null;
                if (gated != null && VectorRegisters.areAvailable()) {
                    return gated;
                }
                byte[] fast = RawAccess.allowsIntrinsic() ? entries.read(folder + Layout.INTRINSIC_CODE + file) : null;
                return fast != null ? fast : entries.read(folder + Layout.CODE + file);
            } catch (IOException failure) {
                throw new UncheckedIOException("the jar is damaged: " + failure.getMessage(), failure);
            }
        }
    }
}
