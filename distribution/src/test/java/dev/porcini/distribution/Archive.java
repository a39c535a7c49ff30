package dev.porcini.distribution;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The distribution, unpacked. */
record Archive(Path home) {
    /** Unpacks it under a name with spaces. Its files keep their permissions, but cannot be written. */
    static Archive unpack(Path folder) throws IOException {
        String name = "porcini-" + Run.VERSION;
        Path home = folder.resolve("my " + name);
        try (FileSystem zip = FileSystems.newFileSystem(
                        Run.ROOT.resolve("distribution/target/" + name + ".zip"),
                        Map.of("enablePosixFileAttributes", "true"));
                Stream<Path> entries = Files.walk(zip.getPath(name))) {
            for (Path entry : entries.toList()) {
                Path copy = Files.copy(
                        entry, home.resolve(zip.getPath(name).relativize(entry).toString()));
                if (Files.isRegularFile(entry)) {
                    Set<PosixFilePermission> permissions = new HashSet<>(Files.getPosixFilePermissions(entry));
                    permissions.remove(PosixFilePermission.OWNER_WRITE);
                    Files.setPosixFilePermissions(copy, permissions);
                }
            }
        }
        return new Archive(home);
    }

    static String pathOf(List<Path> jars) {
        return jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** The jars in a folder whose names match a regular expression. */
    List<Path> jars(String folder, String names) throws IOException {
        try (Stream<Path> files = Files.list(home.resolve(folder))) {
            return files.filter(file -> file.getFileName().toString().matches("(" + names + ")(-\\d.*)?\\.jar"))
                    .toList();
        }
    }

    String classPath() {
        return home.resolve("lib") + File.separator + "*";
    }

    Path example(String name) {
        return home.resolve("examples").resolve(name);
    }
}
