package dev.porcini.wasm.internal.wasi;

import static dev.porcini.wasm.internal.wasi.Guest.CREATE;
import static dev.porcini.wasm.internal.wasi.Guest.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.validation.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a guest sees of files on disk, through the kernel and through the JDK. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostFilesTest {
    private static final int SET_BOTH_TIMES = 5;
    private static final int LINKS = 24;
    private static final int MODIFIED = 48;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aLinkThatAnotherGuestSwapsInLeadsNowhere(Guest.Host host) throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("private")).resolve("note"), "outside");
        Path shared = Files.createDirectory(folder.resolve("shared"));
        Files.writeString(Files.createDirectory(shared.resolve("real")).resolve("note"), "inside");
        Files.createSymbolicLink(shared.resolve("link"), Path.of("../private"));
        try (Guest reader = new Guest(host, shared);
                Guest swapper = new Guest(host, shared)) {
            FutureTask<?> swapping = new FutureTask<>(() -> {
                for (int round = 0; round < 6000; round++) {
                    String name = round % 2 == 0 ? "real" : "link";
                    swapper.succeed("path_rename", ROOT, name, ROOT, "door");
                    swapper.succeed("path_rename", ROOT, "door", ROOT, name);
                }
                return null;
            });
            Thread.ofPlatform().daemon().start(swapping);
            while (!swapping.isDone()) {
                if (reader.tryOpen("door/note", 0, Rights.FD_READ) == Errno.SUCCESS) {
                    int note = reader.bytes.getInt(0);
                    assertEquals("inside", reader.read(note));
                    reader.succeed("fd_close", note);
                }
            }
            swapping.get();
        }
    }

    /** The same swap as in the race above, at the one moment that matters. */
    @Test
    void theKernelFollowsNoLinkThatAppearsAfterTheCheck() throws IOException {
        Files.createDirectory(folder.resolve("door"));
        try (HostDirectory directory = LinuxDirectory.at(folder);
                Claim claim = Claim.toUse(directory)) {
            Stat checked = directory.stat("door");
            Files.delete(folder.resolve("door"));
            Files.createSymbolicLink(folder.resolve("door"), Files.createDirectory(folder.resolve("elsewhere")));
            var reading = new HostDirectory.Mode(true, false, false, false, false, true);

            assertEquals(Errno.NOTDIR, assertThrows(Errno.Failure.class, () -> directory.enter("door", checked)).errno);
            assertEquals(
                    Errno.LOOP,
                    assertThrows(Errno.Failure.class, () -> directory.openFile("door", checked, reading, claim)).errno);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLinkThatEndsInASlashMustLeadToADirectory(Guest.Host host) throws Exception {
        Guest.run(folder, "sh", "-c", "touch file && mkdir dir && ln -s file/ to-file && ln -s dir/ to-dir");
        try (Guest guest = new Guest(host, folder)) {
            assertEquals(Errno.NOTDIR, guest.stat("to-file"));
            assertEquals(Errno.SUCCESS, guest.stat("to-dir"));
            guest.open("to-dir/new", CREATE, Rights.FD_WRITE);
        }
    }

    @ParameterizedTest
    @CsvSource({"KERNEL, x//y/", "JDK, x/y"})
    void aLinkKeepsItsTextWhereTheHostCan(Guest.Host host, String kept) throws IOException {
        try (Guest guest = new Guest(host, folder)) {
            guest.succeed("path_symlink", "x//y/", ROOT, "link");
            assertEquals(kept, guest.readLink("link"));
        }
    }

    @ParameterizedTest
    @CsvSource({"KERNEL, SUCCESS", "JDK, NOTSUP"})
    void settingAPipesTimesDoesNotWait(Guest.Host host, Errno expected) throws Exception {
        Guest.run(folder, "mkfifo", "pipe");
        try (Guest guest = new Guest(host, folder)) {
            assertEquals(expected, guest.call("path_filestat_set_times", ROOT, 0, "pipe", 5L, 7L, SET_BOTH_TIMES));
            guest.stat("pipe");
            assertEquals(expected == Errno.SUCCESS, guest.bytes.getLong(MODIFIED) == 7);
        }
    }

    @Test
    void aFileOutlivesItsNames() throws IOException {
        try (Guest guest = new Guest(Guest.Host.KERNEL, folder)) {
            int file = guest.open("one", CREATE, Rights.FILE);
            guest.succeed("path_link", ROOT, 0, "one", ROOT, "two");
            guest.succeed("path_unlink_file", ROOT, "one");
            guest.succeed("fd_filestat_get", file, 0);
            assertEquals(1, guest.bytes.getLong(LINKS));

            guest.succeed("path_unlink_file", ROOT, "two");
            guest.succeed("fd_filestat_set_times", file, 5L, 7L, SET_BOTH_TIMES);
            guest.succeed("fd_filestat_get", file, 0);
            assertEquals(List.of(0L, 7L), List.of(guest.bytes.getLong(LINKS), guest.bytes.getLong(MODIFIED)));

            guest.write(file, "x");
            guest.succeed("fd_filestat_get", file, 0);
            assertTrue(guest.bytes.getLong(MODIFIED) > 7);
        }
    }

    @Test
    void allocatingTakesRoomOnTheDisk() throws Exception {
        try (Guest guest = new Guest(Guest.Host.KERNEL, folder)) {
            guest.succeed("fd_allocate", guest.open("room", CREATE, Rights.FILE), 0L, 512L << 10);
        }
        Guest.run(folder, "sh", "-c", "[ $(du -k room | cut -f1) -ge 512 ]");
    }

    @ParameterizedTest
    @EnumSource
    void theNullDeviceSeeksAndSoIsNoTerminal(Guest.Host host) throws IOException {
        try (Guest guest = new Guest(host, Path.of("/dev"))) {
            int device = guest.open("null", 0, Rights.FILE);
            guest.succeed("fd_fdstat_get", device, 0);
            assertEquals(Stat.CHARACTER_DEVICE, guest.bytes.get(0));
            assertEquals(Rights.FD_SEEK, guest.bytes.getLong(8) & Rights.FD_SEEK);
            guest.succeed("fd_seek", device, 0L, 0, 0);
            assertEquals(Errno.SUCCESS, guest.write(device, "gone"));
            assertEquals("", guest.read(device));
        }
    }

    @Test
    void callsLeaveNoDescriptorOpen() throws IOException {
        Files.createDirectories(folder.resolve("a/b"));
        try (Guest guest = new Guest(Guest.Host.KERNEL, folder)) {
            guest.open("a/b/../b/file", CREATE, Rights.FILE);
            assertEquals(Errno.NOENT, guest.stat("a/b/c/d"));
            assertEquals(Errno.NOTCAPABLE, guest.call("path_rename", ROOT, "a/b/file", ROOT, "a/../../file"));
            guest.list(ROOT);
            assertEquals(2, openBelow(folder));
        }
        assertEquals(0, openBelow(folder));
    }

    private static int openBelow(Path top) throws IOException {
        int count = 0;
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            count += descriptor.getCanonicalFile().toPath().startsWith(top.toRealPath()) ? 1 : 0;
        }
        return count;
    }

    @ParameterizedTest
    @CsvSource({"Filename too long, NAMETOOLONG", "Too many links, MLINK", "Symbolic link loop, LOOP", "Eh?, IO"})
    void theWordsOfOtherLibrariesAreKnown(String words, Errno expected) {
        assertEquals(expected, Errno.of(new FileSystemException("file", null, words)));
    }

    /** With no locale the JDK takes names for ASCII, and glibc speaks German where it has the translation. */
    @ParameterizedTest
    @CsvSource({"KERNEL, LC_ALL=C", "JDK, LC_ALL=C", "KERNEL, LC_ALL=C.UTF-8", "JDK, LC_ALL=C.UTF-8"})
    void namesAndErrorsAreTheSameInAnyLocale(Guest.Host host, String locale) throws Exception {
        ProcessBuilder program = ChildJvm.of(List.of(), Abroad.class, host.name(), folder.toString());
        if (host == Guest.Host.JDK) {
            program.command()
                    .set(
                            program.command().indexOf("--enable-native-access=ALL-UNNAMED"),
                            "--illegal-native-access=deny");
        }
        program.command().addAll(0, List.of("env", locale, "LANGUAGE=de"));

        assertEquals(List.of("NAMETOOLONG NOTEMPTY PIPE"), ChildJvm.linesOf(program));
    }

    static final class Abroad {
        public static void main(String[] arguments) throws Exception {
            Path folder = Path.of(arguments[1]);
            Pipe pipe = Pipe.open();
            pipe.source().close();
            OutputStream broken = Channels.newOutputStream(pipe.sink());
            assertEquals(arguments[0].equals("KERNEL"), Linux.isAvailable());
            try (Guest guest =
                    new Guest(HostDirectory::granted, Map.of("/", folder), InputStream.nullInputStream(), broken)) {
                guest.succeed("path_create_directory", ROOT, "cèpe");
                guest.succeed("path_create_directory", ROOT, "empty");
                guest.write(guest.open("cèpe/茸 + 1%", CREATE, Rights.FILE), "found");
                guest.succeed("path_symlink", "cèpe/../cèpe/茸 + 1%", ROOT, "ü");
                assertEquals("cèpe/../cèpe/茸 + 1%", guest.readLink("ü"));
                assertEquals("found", guest.read(guest.open("ü", 0, Rights.FD_READ)));
                assertEquals(List.of(".", "..", "cèpe", "empty", "ü"), guest.list(ROOT));
                Guest.run(folder, "sh", "-c", "[ -L $(printf '\\303\\274') ]");

                System.out.println(guest.stat("n".repeat(256)) + " "
                        + guest.call("path_rename", ROOT, "empty", ROOT, "cèpe") + " " + guest.write(1, "x"));
            }
        }
    }
}
