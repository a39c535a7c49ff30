package dev.porcini.wasm.internal.aot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The class files that this process runs, found in the jar or the folder that they were loaded from. */
final class RuntimeClasses {
    private static final String CLASS = ".class";

    /** Ends the name of this package, which a build tool may have moved. */
    private static final String BELOW_ENGINE = ".internal.aot";

    private static @Nullable String fingerprint;

    private RuntimeClasses() {}

    static SortedMap<String, byte[]> ofEngine() throws IOException {
        return read(RuntimeClasses.class, engineFolder());
    }

    /** The classes of a class's package, and of the packages below it in the same jar. */
    static SortedMap<String, byte[]> beside(Class<?> member) throws IOException {
        return read(member, folderOf(member.getPackageName()));
    }

    /**
     * Tells this build of the engine from any other. Generated code calls the engine's internals, which any change may
     * touch, so no number that someone must remember to raise would do.
     */
    static synchronized String fingerprint() throws IOException {
        if (fingerprint == null) {
            CRC32 high = new CRC32();
            CRC32C low = new CRC32C();
            for (Map.Entry<String, Integer> file :
                    checksums(RuntimeClasses.class, engineFolder()).entrySet()) {
                byte[] line = (file.getKey() + " " + file.getValue() + "\n").getBytes(UTF_8);
                high.update(line);
                low.update(line);
            }
            fingerprint = HexFormat.of().toHexDigits(high.getValue() << Integer.SIZE | low.getValue());
        }
        return fingerprint;
    }

    private static String engineFolder() {
        String own = RuntimeClasses.class.getPackageName();
        return folderOf(own.substring(0, own.length() - BELOW_ENGINE.length()));
    }

    private static String folderOf(String packageName) {
        return packageName.replace('.', '/') + "/";
    }

    private static SortedMap<String, byte[]> read(Class<?> member, String folder) throws IOException {
        SortedMap<String, byte[]> files = new TreeMap<>();
        for (String name : checksums(member, folder).keySet()) {
            try (InputStream file = member.getResourceAsStream("/" + name)) {
                if (file == null) {
                    throw new IOException(name + " is missing");
                }
                files.put(name, file.readAllBytes());
            }
        }
        return files;
    }

    private static SortedMap<String, Integer> checksums(Class<?> member, String folder) throws IOException {
        String own = member.getName().replace('.', '/') + CLASS;
        URL place = member.getResource("/" + own);
        if (place != null && place.getProtocol().equals("file")) {
            try {
                String path = Path.of(place.toURI()).toString();
                return checksumsUnder(Path.of(path.substring(0, path.length() - own.length())), folder);
            } catch (URISyntaxException malformed) {
                throw new IOException(malformed);
            }
        } else if (place != null && place.openConnection() instanceof JarURLConnection connection) {
            // A cached jar is shared, and not ours to close.
            connection.setUseCaches(false);
            try (JarFile jar = connection.getJarFile()) {
                return checksumsIn(jar, folder);
            }
        }
        throw new IOException("the classes of " + member.getPackageName() + " are in no jar or folder");
    }

    /** A jar's directory has the checksums, so nothing is unpacked. */
    private static SortedMap<String, Integer> checksumsIn(JarFile jar, String folder) {
        SortedMap<String, Integer> checksums = new TreeMap<>();
        for (JarEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().startsWith(folder) && entry.getName().endsWith(CLASS)) {
                checksums.put(entry.getName(), (int) entry.getCrc());
            }
        }
        return checksums;
    }

    private static SortedMap<String, Integer> checksumsUnder(Path root, String folder) throws IOException {
        SortedMap<String, Integer> checksums = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root.resolve(folder))) {
            for (Path file : files.toList()) {
                String name = root.relativize(file).toString().replace(File.separatorChar, '/');
                if (name.endsWith(CLASS)) {
                    checksums.put(name, Layout.checksumOf(Files.readAllBytes(file)));
                }
            }
        }
        return checksums;
    }
}
