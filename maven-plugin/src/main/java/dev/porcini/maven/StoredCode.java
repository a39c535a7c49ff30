package dev.porcini.maven;

import dev.porcini.wasm.internal.aot.StoredFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The stored modules in a project's folder of classes. */
record StoredCode(Path classes) implements StoredFiles.Sink {
    @Override
    public void add(String path, byte[] contents) throws IOException {
        Path file = classes.resolve(path);
        Files.createDirectories(file.getParent());
        Files.write(file, contents);
    }

    boolean has(String name) {
        return Files.exists(classes.resolve(StoredFiles.folderOf(name)));
    }

    void remove(String name) throws IOException {
        Path digest = classes.resolve(StoredFiles.digestFileOf(name));
        if (Files.exists(digest)) {
            Path entry = classes.resolve(StoredFiles.indexEntryOf(Files.readString(digest)));
            // Another module with the same bytes may have taken the entry.
            if (Files.isRegularFile(entry) && Files.readString(entry).equals(name)) {
                Files.delete(entry);
            }
        }
        if (has(name)) {
            try (Stream<Path> tree = Files.walk(classes.resolve(StoredFiles.folderOf(name)))) {
                for (Path path : tree.toList().reversed()) {
                    Files.delete(path);
                }
            }
        }
    }
}
