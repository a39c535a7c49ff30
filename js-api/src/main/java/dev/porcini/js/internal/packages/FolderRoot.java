package dev.porcini.js.internal.packages;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder of any file system. Links are followed as far as they stay inside it, as those that pnpm makes do. */
public final class FolderRoot implements ModuleRoot {
    private final Path root;

    public FolderRoot(Path folder) throws IOException {
        root = folder.toRealPath();
    }

    @Override
    public @Nullable Entry find(List<String> names) throws IOException {
        Path real;
        try {
            Path path = root;
            for (String name : names) {
                path = path.resolve(name);
            }
            // On Windows a name can be a drive, which must not even be looked at.
            if (!path.startsWith(root)) {
                return null;
            }
            real = path.toRealPath();
        } catch (InvalidPathException | FileSystemException absent) {
            return null;
        }
        return real.startsWith(root) && (Files.isRegularFile(real) || Files.isDirectory(real))
                ? new Found(root, real)
                : null;
    }

    private record Found(Path root, Path path) implements Entry {
        @Override
        public boolean isFolder() {
            return Files.isDirectory(path);
        }

        @Override
        public List<String> realNames() {
            List<String> names = new ArrayList<>();
            for (int i = root.getNameCount(); i < path.getNameCount(); i++) {
                names.add(path.getName(i).toString());
            }
            return names;
        }

        @Override
        public byte[] read() throws IOException {
            return Files.readAllBytes(path);
        }

        @Override
        public List<String> list() throws IOException {
            try (Stream<Path> children = Files.list(path)) {
                return children.map(child -> String.valueOf(child.getFileName()))
                        .toList();
            }
        }
    }
}
