package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import org.jspecify.annotations.Nullable;

/** The error numbers that calls return. */
enum Errno {
    SUCCESS(0),
    ACCES(2),
    AGAIN(6),
    BADF(8),
    BUSY(10, "Device or resource busy"),
    DQUOT(19, "Disk quota exceeded"),
    EXIST(20, "File exists"),
    FAULT(21),
    FBIG(22, "File too large"),
    ILSEQ(25),
    INVAL(28, "Invalid argument"),
    IO(29),
    ISDIR(31, "Is a directory"),
    LOOP(32, "Too many levels of symbolic links"),
    MFILE(33, "Too many open files"),
    MLINK(34, "Too many links"),
    NAMETOOLONG(37, "File name too long"),
    NOENT(44),
    NOSPC(51, "No space left on device"),
    NOSYS(52),
    NOTDIR(54, "Not a directory"),
    NOTEMPTY(55, "Directory not empty"),
    NOTSOCK(57),
    NOTSUP(58, "Operation not supported"),
    PERM(63, "Operation not permitted"),
    PIPE(64, "Broken pipe"),
    ROFS(69, "Read-only file system"),
    SPIPE(70, "Illegal seek"),
    XDEV(75, "Invalid cross-device link"),
    NOTCAPABLE(76);

    final int code;

    /** The C library's words for the error, which are all that the JDK passes on when it has no class for it. */
    private final @Nullable String reason;

    Errno(int code) {
        this(code, null);
    }

    Errno(int code, @Nullable String reason) {
        this.code = code;
        this.reason = reason;
    }

    /** Ends the call with this error unless the condition holds. */
    void unless(boolean condition) throws Failure {
        if (!condition) {
            throw failure();
        }
    }

    Failure failure() {
        return new Failure(this);
    }

    static Errno of(IOException exception) {
        return switch (exception) {
            case Failure failure -> failure.errno;
            case NoSuchFileException _ -> NOENT;
            case FileAlreadyExistsException _ -> EXIST;
            case DirectoryNotEmptyException _ -> NOTEMPTY;
            case NotDirectoryException _ -> NOTDIR;
            case AccessDeniedException _ -> ACCES;
            case NotLinkException _ -> INVAL;
            case AtomicMoveNotSupportedException _ -> XDEV;
            case FileSystemException other -> ofReason(other.getReason());
            default -> ofReason(exception.getMessage());
        };
    }

    private static Errno ofReason(@Nullable String text) {
        for (Errno errno : values()) {
            if (text != null && errno.reason != null && text.startsWith(errno.reason)) {
                return errno;
            }
        }
        return IO;
    }

    /** Carries an error number out of a call. Guests fail calls routinely, so it has no stack trace. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1L;

        final Errno errno;

        private Failure(Errno errno) {
            super(errno.name());
            this.errno = errno;
        }

        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }
}
