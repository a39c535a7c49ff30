package dev.porcini.wasm.internal.wasi;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Linux's system calls. They go through the C library's {@code syscall}, so one handle serves them all, and glibc and musl
 * cannot differ. The numbers are those of the kernel's {@code unistd.h}, {@code fcntl.h} and {@code stat.h}.
 */
final class Linux {
    private static final String PROCESSOR = System.getProperty("os.arch", "");
    private static final boolean IS_ARM = PROCESSOR.equals("aarch64");

    static final int O_WRONLY = 1;
    static final int O_RDWR = 2;
    static final int O_CREAT = 0x40;
    static final int O_EXCL = 0x80;
    static final int O_NOCTTY = 0x100;
    static final int O_TRUNC = 0x200;
    static final int O_NONBLOCK = 0x800;
    static final int O_DIRECTORY = IS_ARM ? 0x4000 : 0x1_0000;
    static final int O_NOFOLLOW = IS_ARM ? 0x8000 : 0x2_0000;
    static final int O_CLOEXEC = 0x8_0000;
    static final int O_PATH = 0x20_0000;

    static final int AT_FDCWD = -100;
    static final int AT_SYMLINK_NOFOLLOW = 0x100;
    static final int AT_REMOVEDIR = 0x200;
    static final int AT_EMPTY_PATH = 0x1000;

    private static final int EINTR = 4;
    private static final int STAT_BYTES = 144;
    private static final long UTIME_OMIT = (1L << 30) - 2;
    private static final long UTIME_NOW = (1L << 30) - 1;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private static final @Nullable MethodHandle SYSCALL = link();

    /** With their numbers on x86-64 and on AArch64. */
    enum Call {
        READ(0, 63),
        WRITE(1, 64),
        CLOSE(3, 57),
        LSEEK(8, 62),
        PREAD(17, 67),
        PWRITE(18, 68),
        FSYNC(74, 82),
        FDATASYNC(75, 83),
        FTRUNCATE(77, 46),
        GETDENTS(217, 61),
        OPENAT(257, 56),
        MKDIRAT(258, 34),
        FSTATAT(262, 79),
        UNLINKAT(263, 35),
        RENAMEAT(264, 38),
        LINKAT(265, 37),
        SYMLINKAT(266, 36),
        READLINKAT(267, 78),
        PPOLL(271, 73),
        UTIMENSAT(280, 88),
        FALLOCATE(285, 47);

        private final long number;

        Call(int onX86, int onArm) {
            number = IS_ARM ? onArm : onX86;
        }
    }

    private Linux() {}

    static boolean isAvailable() {
        return SYSCALL != null;
    }

    private static @Nullable MethodHandle link() {
        if (!System.getProperty("os.name", "").equals("Linux") || !(IS_ARM || PROCESSOR.equals("amd64"))) {
            return null;
        }
        try {
            Linker linker = Linker.nativeLinker();
            return linker.downcallHandle(
                    linker.defaultLookup().findOrThrow("syscall"),
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG),
                    Linker.Option.firstVariadicArg(1),
                    Linker.Option.captureCallState("errno"));
        } catch (IllegalCallerException | UnsupportedOperationException denied) {
            return null;
        }
    }

    /**
     * Makes a call, and gives its result.
     *
     * @param arguments numbers, segments outside the heap, and strings, which pass in UTF-8
     */
    static long call(Call call, Object... arguments) throws Errno.Failure {
        try (Arena arena = Arena.ofConfined()) {
            long[] words = new long[5];
            for (int i = 0; i < arguments.length; i++) {
                words[i] = arguments[i] instanceof Number number
                        ? number.longValue()
                        : (arguments[i] instanceof String text
                                        ? arena.allocateFrom(text)
                                        : (MemorySegment) arguments[i])
                                .address();
            }
            MemorySegment state = arena.allocate(Linker.Option.captureStateLayout());
            while (true) {
                long result = invoke(state, call.number, words);
                if (result != -1) {
                    return result;
                }
                // On Linux the state is errno alone. A close that was interrupted has freed its number all the same.
                int errno = state.get(JAVA_INT, 0);
                if (errno != EINTR || call == Call.CLOSE) {
                    throw Errno.ofLinux(errno).failure();
                }
            }
        } finally {
            Reference.reachabilityFence(arguments);
        }
    }

    private static long invoke(MemorySegment state, long number, long[] words) {
        try {
            return (long) Objects.requireNonNull(SYSCALL)
                    .invokeExact(state, number, words[0], words[1], words[2], words[3], words[4]);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Describes a name in a directory without following it, or for the empty name the descriptor's own file. */
    static Stat stat(int descriptor, String name) throws Errno.Failure {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment stat = arena.allocate(STAT_BYTES, Long.BYTES);
            call(Call.FSTATAT, descriptor, name, stat, AT_SYMLINK_NOFOLLOW | AT_EMPTY_PATH);
            return new Stat(
                    stat.get(JAVA_LONG, 0),
                    stat.get(JAVA_LONG, 8),
                    true,
                    Stat.typeOfFormat(stat.get(JAVA_INT, IS_ARM ? 16 : 24) >> 12),
                    IS_ARM ? Integer.toUnsignedLong(stat.get(JAVA_INT, 20)) : stat.get(JAVA_LONG, 16),
                    stat.get(JAVA_LONG, 48),
                    nanos(stat, 72),
                    nanos(stat, 88),
                    nanos(stat, 104));
        }
    }

    private static long nanos(MemorySegment stat, long offset) {
        long seconds = stat.get(JAVA_LONG, offset);
        if (seconds >= Long.MAX_VALUE / NANOS_PER_SECOND) {
            return Long.MAX_VALUE;
        }
        return seconds < 0 ? 0 : seconds * NANOS_PER_SECOND + stat.get(JAVA_LONG, offset + Long.BYTES);
    }

    /** Sets the times of a name in a directory without following it, or for null those of the descriptor's own file. */
    static void setTimes(int descriptor, @Nullable String name, Times times) throws Errno.Failure {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment pair = arena.allocate(JAVA_LONG, 4);
            putTime(pair, 0, times.accessed());
            putTime(pair, 2, times.modified());
            call(Call.UTIMENSAT, descriptor, name == null ? 0 : name, pair, name == null ? 0 : AT_SYMLINK_NOFOLLOW);
        }
    }

    private static void putTime(MemorySegment pair, int index, long nanos) {
        long special = nanos == Times.NOW ? UTIME_NOW : UTIME_OMIT;
        pair.setAtIndex(JAVA_LONG, index, nanos < 0 ? 0 : nanos / NANOS_PER_SECOND);
        pair.setAtIndex(JAVA_LONG, index + 1, nanos < 0 ? special : nanos % NANOS_PER_SECOND);
    }
}
