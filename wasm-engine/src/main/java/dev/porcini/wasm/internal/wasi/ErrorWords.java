package dev.porcini.wasm.internal.wasi;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells an error from the C library's words for it, which are all that the JDK passes on when it has no class for the error.
 * The words differ with the library and the user's language, so beyond the English ones this asks the system for its own.
 */
public final class ErrorWords {
    /** As glibc, musl and macOS have them. */
    private static final Map<String, Errno> ENGLISH = Map.ofEntries(
            entry("Bad file descriptor", Errno.BADF),
            entry("Broken pipe", Errno.PIPE),
            entry("Cross-device link", Errno.XDEV),
            entry("Device or resource busy", Errno.BUSY),
            entry("Directory not empty", Errno.NOTEMPTY),
            entry("Disc quota exceeded", Errno.DQUOT),
            entry("Disk quota exceeded", Errno.DQUOT),
            entry("File exists", Errno.EXIST),
            entry("File name too long", Errno.NAMETOOLONG),
            entry("File too large", Errno.FBIG),
            entry("Filename too long", Errno.NAMETOOLONG),
            entry("Illegal seek", Errno.SPIPE),
            entry("Invalid argument", Errno.INVAL),
            entry("Invalid cross-device link", Errno.XDEV),
            entry("Invalid seek", Errno.SPIPE),
            entry("Is a directory", Errno.ISDIR),
            entry("No file descriptors available", Errno.MFILE),
            entry("No space left on device", Errno.NOSPC),
            entry("Not a directory", Errno.NOTDIR),
            entry("Not supported", Errno.NOTSUP),
            entry("Operation not permitted", Errno.PERM),
            entry("Operation not supported", Errno.NOTSUP),
            entry("Quota exceeded", Errno.DQUOT),
            entry("Read-only file system", Errno.ROFS),
            entry("Resource busy", Errno.BUSY),
            entry("Symbolic link loop", Errno.LOOP),
            entry("Too many levels of symbolic links", Errno.LOOP),
            entry("Too many links", Errno.MLINK),
            entry("Too many open files", Errno.MFILE));

    private ErrorWords() {}

    /** Whether a write failed because the reader has gone. */
    public static boolean isBrokenPipe(Exception failure) {
        return errnoOf(failure.getMessage()) == Errno.PIPE;
    }

    static Errno errnoOf(@Nullable String words) {
        if (words == null) {
            return Errno.IO;
        }
        Errno errno = find(words, ENGLISH);
        return errno != Errno.IO ? errno : find(words, Local.WORDS);
    }

    /** The JDK adds words of its own to some. */
    private static Errno find(String words, Map<String, Errno> known) {
        for (Map.Entry<String, Errno> phrase : known.entrySet()) {
            if (words.startsWith(phrase.getKey())) {
                return known.getOrDefault(words, phrase.getValue());
            }
        }
        return Errno.IO;
    }

    /** Apart, so that it is found out only when it is needed. */
    private static final class Local {
        private static final int MAX_BYTES = 1024;

        static final Map<String, Errno> WORDS = new HashMap<>();

        static {
            if (Linux.isAvailable()) {
                askTheLibrary();
            } else {
                breakAPipe();
            }
        }

        private static void askTheLibrary() {
            Linker linker = Linker.nativeLinker();
            MethodHandle strerror = linker.downcallHandle(
                    linker.defaultLookup().findOrThrow("strerror"), FunctionDescriptor.of(ADDRESS, JAVA_INT));
            Charset charset = Charset.forName(System.getProperty("native.encoding"), UTF_8);
            for (Errno errno : Errno.values()) {
                if (errno.onLinux > 0) {
                    WORDS.put(new String(bytesOf(strerror, errno.onLinux), charset), errno);
                }
            }
        }

        private static byte[] bytesOf(MethodHandle strerror, int number) {
            try {
                MemorySegment words = (MemorySegment) strerror.invokeExact(number);
                return words.reinterpret(MAX_BYTES).getString(0, ISO_8859_1).getBytes(ISO_8859_1);
            } catch (RuntimeException | Error failure) {
                throw failure;
            } catch (Throwable impossible) {
                throw new AssertionError(impossible);
            }
        }

        /** This is the one error that programs depend on to end, and it can be had without harm. */
        private static void breakAPipe() {
            try {
                Pipe pipe = Pipe.open();
                pipe.source().close();
                try (Pipe.SinkChannel sink = pipe.sink()) {
                    sink.write(ByteBuffer.allocate(1));
                } catch (IOException broken) {
                    if (broken.getMessage() != null) {
                        WORDS.put(broken.getMessage(), Errno.PIPE);
                    }
                }
            } catch (IOException _) {
                // With no pipe to try, the words stay unknown.
            }
        }
    }
}
