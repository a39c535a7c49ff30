package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;

/** The error numbers that calls return, each with the number that Linux has for it. */
enum Errno {
    SUCCESS(0, 0),
    ACCES(2, 13),
    AGAIN(6, 11),
    BADF(8, 9),
    BUSY(10, 16),
    DQUOT(19, 122),
    EXIST(20, 17),
    FAULT(21, 14),
    FBIG(22, 27),
    ILSEQ(25, 84),
    INVAL(28, 22),
    IO(29, 5),
    ISDIR(31, 21),
    LOOP(32, 40),
    MFILE(33, 24),
    MLINK(34, 31),
    NAMETOOLONG(37, 36),
    NFILE(41, 23),
    NODEV(43, 19),
    NOENT(44, 2),
    NOMEM(48, 12),
    NOSPC(51, 28),
    NOSYS(52, 38),
    NOTDIR(54, 20),
    NOTEMPTY(55, 39),
    NOTSOCK(57, 88),
    NOTSUP(58, 95),
    NXIO(60, 6),
    OVERFLOW(61, 75),
    PERM(63, 1),
    PIPE(64, 32),
    ROFS(69, 30),
    SPIPE(70, 29),
    STALE(72, 116),
    TIMEDOUT(73, 110),
    TXTBSY(74, 26),
    XDEV(75, 18),
    NOTCAPABLE(76, -1);

    final int code;
    final int onLinux;

    Errno(int code, int onLinux) {
        this.code = code;
        this.onLinux = onLinux;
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
            case ClosedChannelException _ -> BADF;
            case AtomicMoveNotSupportedException _ -> XDEV;
            case FileSystemException other -> ErrorWords.errnoOf(other.getReason());
            default -> ErrorWords.errnoOf(exception.getMessage());
        };
    }

    static Errno ofLinux(int number) {
        for (Errno errno : values()) {
            if (errno.onLinux == number) {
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

        void rethrowUnless(Errno expected) throws Failure {
            if (errno != expected) {
                throw this;
            }
        }

        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }
}
