package dev.porcini.wasm.internal.runtime.offheap;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Zeroed addresses for a JVM that cannot make the system's own calls: a private mapping of a sparse temporary file. All
 * of it is committed, and only the collector unmaps it.
 */
final class FileMapping {
    private FileMapping() {}

    /** Null if the system refuses. */
    static @Nullable MemorySegment map(long length) {
        // A channel closes itself for a thread that is interrupted.
        boolean wasInterrupted = Thread.interrupted();
        try {
            Path folder = Files.createTempDirectory("porcini");
            try (FileChannel file = FileChannel.open(
                    folder.resolve("memory"),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SPARSE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                // No system maps zero bytes.
                return file.map(FileChannel.MapMode.PRIVATE, 0, Math.max(length, 1), Arena.ofAuto())
                        .asSlice(0, length);
            } finally {
                folder.toFile().delete();
            }
        } catch (IOException refused) {
            return null;
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
