package dev.porcini.wasm.internal.wasi;

import static dev.porcini.wasm.internal.wasi.Guest.CREATE;
import static dev.porcini.wasm.internal.wasi.Guest.FOLLOW;
import static dev.porcini.wasm.internal.wasi.Guest.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A guest with a read-only folder, and a writable one beside it. */
class ReadOnlyTest {
    private static final int WRITABLE = ROOT + 1;
    private static final int TRUNCATE = 8;
    private static final int SET_BOTH_TIMES = 5;

    @TempDir
    Path folder;

    private static Map<Path, Object> stateOf(Path tree) throws IOException {
        Map<Path, Object> state = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(tree)) {
            for (Path path : paths.toList()) {
                state.put(path, List.of(Files.size(path), Files.getLastModifiedTime(path)));
            }
        }
        return state;
    }

    @ParameterizedTest
    @EnumSource
    void noCallChangesAnything(Guest.Host host) throws IOException {
        Map<String, Path> grants = new LinkedHashMap<>();
        for (String name : List.of("fixed", "free")) {
            Path granted = folder.resolve(name);
            grants.put(name, granted);
            for (Path place : List.of(granted, granted.resolve("inner"))) {
                Files.createDirectories(place.resolve("empty"));
                Files.writeString(place.resolve("note"), "text");
            }
        }
        Map<Path, Object> before = stateOf(folder);
        OutputStream out = OutputStream.nullOutputStream();
        WasiOptions options = new WasiOptions(
                List.of(),
                Map.of(),
                grants,
                Set.of("fixed"),
                InputStream.nullInputStream(),
                out,
                out,
                _ -> false,
                false);
        try (Guest guest = new Guest(host, options)) {
            guest.succeed("path_open", ROOT, FOLLOW, "inner", 0, Rights.DIRECTORY, Rights.ALL, 0, 0);
            int inner = guest.bytes.getInt(0);
            tryChanges(guest, ROOT);
            tryChanges(guest, inner);
            guest.succeed("fd_renumber", ROOT, inner);
            tryChanges(guest, inner);
            assertEquals(before, stateOf(folder));
            guest.succeed("path_unlink_file", WRITABLE, "note");
        }
    }

    private static void tryChanges(Guest guest, int at) {
        guest.succeed("path_open", at, FOLLOW, "note", 0, Rights.FILE & ~Rights.FD_WRITE, 0L, Descriptor.APPEND, 0);
        int file = guest.bytes.getInt(0);
        assertEquals("text", guest.read(file));
        assertEquals(Errno.BADF, guest.write(file, "more"));
        assertEquals(Errno.NOTCAPABLE, guest.call("fd_fdstat_set_rights", file, Rights.FILE, 0L));
        List<Errno> results = List.of(
                guest.call("fd_allocate", file, 0L, 100L),
                guest.call("fd_filestat_set_size", file, 0L),
                guest.call("fd_filestat_set_times", file, 1L, 1L, SET_BOTH_TIMES),
                guest.call("fd_filestat_set_times", at, 1L, 1L, SET_BOTH_TIMES),
                guest.call("path_filestat_set_times", at, FOLLOW, "note", 1L, 1L, SET_BOTH_TIMES),
                guest.call("path_open", at, FOLLOW, "note", 0, Rights.FD_WRITE, 0L, 0, 0),
                guest.call("path_open", at, FOLLOW, "note", TRUNCATE, Rights.FD_READ, 0L, 0, 0),
                guest.call("path_open", at, FOLLOW, "new", CREATE, Rights.FD_READ, 0L, 0, 0),
                guest.call("path_create_directory", at, "new"),
                guest.call("path_remove_directory", at, "empty"),
                guest.call("path_unlink_file", at, "note"),
                guest.call("path_symlink", "note", at, "new"),
                guest.call("path_link", at, 0, "note", WRITABLE, "new"),
                guest.call("path_link", WRITABLE, 0, "note", at, "new"),
                guest.call("path_rename", at, "note", WRITABLE, "new"),
                guest.call("path_rename", WRITABLE, "note", at, "new"));
        assertEquals(List.of(Errno.ROFS), results.stream().distinct().toList(), results.toString());
    }
}
