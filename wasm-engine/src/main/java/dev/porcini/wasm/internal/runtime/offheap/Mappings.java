package dev.porcini.wasm.internal.runtime.offheap;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fresh mappings that read as zero and take RAM only where they are touched. They are anonymous on Linux and macOS. On
 * other systems, and where native access is denied, they are private mappings of a sparse temporary file.
 */
public final class Mappings {
    private static final int PROT_READ_WRITE = 3;
    private static final int LINUX_PRIVATE_ANONYMOUS_NORESERVE = 0x4022;
    private static final int MACOS_PRIVATE_ANONYMOUS = 0x1002;
    private static final int MADV_DONTNEED = 4;
    private static final int LINUX_MADV_HUGEPAGE = 14;
    private static final int LINUX_MADV_POPULATE_WRITE = 23;

    private static final int FLAGS = flags();
    private static final @Nullable Library C = link();

    private Mappings() {}

    /** Maps {@code length} bytes until the segment's scope is unreachable, or gives null if the system refuses. */
    public static @Nullable MemorySegment map(long length) {
        // No system maps zero bytes.
        long mapped = Math.max(length, 1);
        MemorySegment segment = C != null ? mapAnonymous(C, mapped) : mapFile(mapped);
        return segment == null ? null : segment.asSlice(0, length);
    }

    /** Lets the system take back the pages at the start of a mapping, where it has a call for that. They stay mapped. */
    public static void release(MemorySegment pages) {
        advise(pages, MADV_DONTNEED);
    }

    /** Has the system supply pages in one call and not by a fault for each, where it can. Their contents stay. */
    public static void populate(MemorySegment pages) {
        if (FLAGS == LINUX_PRIVATE_ANONYMOUS_NORESERVE) {
            advise(pages, LINUX_MADV_POPULATE_WRITE);
        }
    }

    /** Asks for huge pages, which spare most page faults. It is only advice, so a refusal does not matter. */
    public static void preferHugePages(MemorySegment pages) {
        if (FLAGS == LINUX_PRIVATE_ANONYMOUS_NORESERVE) {
            advise(pages, LINUX_MADV_HUGEPAGE);
        }
    }

    private static void advise(MemorySegment pages, int advice) {
        if (C != null) {
            try {
                C.call(C.madvise(), pages.address(), pages.byteSize(), advice, 0);
            } finally {
                Reference.reachabilityFence(pages);
            }
        }
    }

    public static @Nullable MemorySegment mapFile(long length) {
        try {
            Path folder = Files.createTempDirectory("porcini");
            try (FileChannel file = FileChannel.open(
                    folder.resolve("memory"),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SPARSE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                return file.map(FileChannel.MapMode.PRIVATE, 0, length, Arena.ofAuto());
            } finally {
                folder.toFile().delete();
            }
        } catch (IOException refused) {
            return null;
        }
    }

    private static @Nullable MemorySegment mapAnonymous(Library c, long length) {
        long address = c.call(c.mmap(), 0, length, PROT_READ_WRITE, FLAGS);
        if (address == -1) {
            return null;
        }
        return MemorySegment.ofAddress(address).reinterpret(length, Arena.ofAuto(), new Unmap(c));
    }

    private static int flags() {
        String system = System.getProperty("os.name", "");
        if (system.equals("Linux")) {
            return LINUX_PRIVATE_ANONYMOUS_NORESERVE;
        }
        return system.startsWith("Mac") ? MACOS_PRIVATE_ANONYMOUS : 0;
    }

    private static @Nullable Library link() {
        if (FLAGS == 0) {
            return null;
        }
        ValueLayout word = ValueLayout.JAVA_LONG;
        ValueLayout integer = ValueLayout.JAVA_INT;
        try {
            Linker linker = Linker.nativeLinker();
            SymbolLookup symbols = linker.defaultLookup();
            return new Library(
                    linker.downcallHandle(FunctionDescriptor.of(word, word, word, integer, integer, integer, word)),
                    symbols.findOrThrow("mmap"),
                    symbols.findOrThrow("madvise"),
                    symbols.findOrThrow("munmap"));
        } catch (IllegalCallerException | UnsupportedOperationException denied) {
            return null;
        }
    }

    /** Linking a handle is slow, so the one for {@code mmap} serves all three functions, which ignore extra arguments. */
    private record Library(MethodHandle handle, MemorySegment mmap, MemorySegment madvise, MemorySegment munmap) {
        long call(MemorySegment function, long address, long length, int third, int fourth) {
            try {
                return (long) handle.invokeExact(function, address, length, third, fourth, -1, 0L);
            } catch (RuntimeException | Error failure) {
                throw failure;
            } catch (Throwable impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    private record Unmap(Library c) implements Consumer<MemorySegment> {
        @Override
        public void accept(MemorySegment segment) {
            c.call(c.munmap(), segment.address(), segment.byteSize(), 0, 0);
        }
    }
}
