package dev.porcini.wasm.internal.runtime.offheap;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/** The calls of Windows. */
final class WindowsMemory implements VirtualMemory {
    private static final int MEM_COMMIT = 0x1000;
    private static final int MEM_RESERVE = 0x2000;
    private static final int MEM_DECOMMIT = 0x4000;
    private static final int MEM_RELEASE = 0x8000;
    private static final int MEM_RESET = 0x80000;
    private static final int PAGE_NOACCESS = 1;
    private static final int PAGE_READWRITE = 4;

    /** It serves {@code VirtualFree} too, which ignores the last argument. */
    private final MethodHandle handle = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT));

    private final SymbolLookup kernel = SymbolLookup.libraryLookup("kernel32", Arena.global());
    private final MemorySegment virtualAlloc = kernel.findOrThrow("VirtualAlloc");
    private final MemorySegment virtualFree = kernel.findOrThrow("VirtualFree");

    @Override
    public long reserve(long length) {
        return call(virtualAlloc, 0, length, MEM_RESERVE, PAGE_NOACCESS);
    }

    @Override
    public void release(long address, long length) {
        call(virtualFree, address, 0, MEM_RELEASE, 0);
    }

    @Override
    public boolean commit(long address, long length) {
        return call(virtualAlloc, address, length, MEM_COMMIT, PAGE_READWRITE) != 0;
    }

    @Override
    public boolean decommit(long address, long length) {
        return (int) call(virtualFree, address, length, MEM_DECOMMIT, 0) != 0;
    }

    @Override
    public boolean discard(long address, long length) {
        call(virtualAlloc, address, length, MEM_RESET, PAGE_READWRITE);
        return false;
    }

    private long call(MemorySegment function, long address, long length, int action, int protection) {
        try {
            return (long) handle.invokeExact(function, address, length, action, protection);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }
}
