package dev.porcini.wasm.internal.aot;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files of a jar, or of all the jars on a class path. */
sealed interface Entries {
    byte @Nullable [] read(String path) throws IOException;

    /** One jar, which is faster than asking a class loader. */
    record InZip(ZipFile zip) implements Entries {
        @Override
        public byte @Nullable [] read(String path) throws IOException {
            ZipEntry entry = zip.getEntry(path);
            if (entry == null) {
                return null;
            }
            try (InputStream file = zip.getInputStream(entry)) {
                byte[] contents = file.readAllBytes();
                if (Layout.checksumOf(contents) != (int) entry.getCrc()) {
                    throw new IOException(path + " has the wrong checksum");
                }
                return contents;
            }
        }
    }

    /** What a class loader finds. */
    record OnClassPath(ClassLoader loader) implements Entries {
        @Override
        public byte @Nullable [] read(String path) throws IOException {
            try (InputStream file = loader.getResourceAsStream(path)) {
                return file == null ? null : file.readAllBytes();
            }
        }
    }

    /** Files that have been read already. */
    record InMemory(Map<String, byte[]> files) implements Entries {
        @Override
        public byte @Nullable [] read(String path) {
            return files.get(path);
        }
    }
}
