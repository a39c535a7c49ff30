package dev.porcini.wasm.internal.runtime.offheap;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/** The calls of Linux and macOS. */
final class PosixMemory implements VirtualMemory {
    private static final int PROT_NONE = 0;
    private static final int PROT_READ_WRITE = 3;
    private static final int MAP_FIXED = 0x10;
    private static final long MAP_FAILED = -1;
    private static final int LINUX_PRIVATE_ANONYMOUS_NORESERVE = 0x4022;
    private static final int MACOS_PRIVATE_ANONYMOUS = 0x1002;
    private static final int LINUX_MADV_DONTNEED = 4;
    private static final int MACOS_MADV_FREE = 5;
    private static final int LINUX_MADV_HUGEPAGE = 14;
    private static final int LINUX_MADV_POPULATE_WRITE = 23;

    private final boolean isLinux;
    private final int flags;

    /** Linking a handle is slow, so the one for {@code mmap} serves all the functions, which ignore extra arguments. */
    private final MethodHandle handle;

    private final MemorySegment mmap;
    private final MemorySegment munmap;
    private final MemorySegment mprotect;
    private final MemorySegment madvise;

    PosixMemory(boolean isLinux) {
        this.isLinux = isLinux;
        flags = isLinux ? LINUX_PRIVATE_ANONYMOUS_NORESERVE : MACOS_PRIVATE_ANONYMOUS;
        Linker linker = Linker.nativeLinker();
        handle = linker.downcallHandle(
                FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
        SymbolLookup symbols = linker.defaultLookup();
        mmap = symbols.findOrThrow("mmap");
        munmap = symbols.findOrThrow("munmap");
        mprotect = symbols.findOrThrow("mprotect");
        madvise = symbols.findOrThrow("madvise");
    }

    @Override
    public long reserve(long length) {
        long address = call(mmap, 0, length, PROT_NONE, flags);
        return address == MAP_FAILED ? NO_ADDRESS : address;
    }

    @Override
    public void release(long address, long length) {
        call(munmap, address, length, 0, 0);
    }

    @Override
    public boolean commit(long address, long length) {
        return (int) call(mprotect, address, length, PROT_READ_WRITE, 0) == 0;
    }

    @Override
    public boolean decommit(long address, long length) {
        return call(mmap, address, length, PROT_NONE, flags | MAP_FIXED) == address;
    }

    @Override
    public boolean discard(long address, long length) {
        return advise(address, length, isLinux ? LINUX_MADV_DONTNEED : MACOS_MADV_FREE) && isLinux;
    }

    @Override
    public void populate(long address, long length) {
        if (isLinux) {
            advise(address, length, LINUX_MADV_POPULATE_WRITE);
        }
    }

    @Override
    public void preferHugePages(long address, long length) {
        if (isLinux) {
            advise(address, length, LINUX_MADV_HUGEPAGE);
        }
    }

    private boolean advise(long address, long length, int advice) {
        return (int) call(madvise, address, length, advice, 0) == 0;
    }

    private long call(MemorySegment function, long address, long length, int third, int fourth) {
        try {
            return (long) handle.invokeExact(function, address, length, third, fourth, -1, 0L);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }
}
