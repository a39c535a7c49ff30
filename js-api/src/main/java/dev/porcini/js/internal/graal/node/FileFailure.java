package dev.porcini.js.internal.graal.node;

import com.oracle.truffle.api.TruffleFile;
import dev.porcini.js.internal.graal.host.JsValues;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.util.List;

/** A failed file operation, by the name of its errno. */
final class FileFailure extends IOException {
    private static final long serialVersionUID = 1L;

    private final String code;

    FileFailure(String code) {
        this(code, "");
    }

    FileFailure(String code, String detail) {
        super(detail);
        this.code = code;
    }

    /** The error that descriptors.js completes. It shows nothing of what a file system's own exception says. */
    static RuntimeException toError(Exception failure, List<TruffleFile> files) {
        String detail = failure instanceof FileFailure ? String.valueOf(failure.getMessage()) : "";
        return JsValues.withCode(JsValues.error(detail), codeOf(failure, files));
    }

    private static String codeOf(Exception failure, List<TruffleFile> files) {
        return switch (failure) {
            case FileFailure known -> known.code;
            case NoSuchFileException _ -> isBelowAFile(files) ? "ENOTDIR" : "ENOENT";
            case FileAlreadyExistsException _ -> "EEXIST";
            case DirectoryNotEmptyException _ -> "ENOTEMPTY";
            case NotDirectoryException _ -> "ENOTDIR";
            case AccessDeniedException _, SecurityException _ -> "EACCES";
            case NotLinkException _, IllegalArgumentException _ -> "EINVAL";
            case FileSystemLoopException _ -> "ELOOP";
            case AtomicMoveNotSupportedException _ -> "EXDEV";
            case UnsupportedOperationException _ -> "ENOTSUP";
            // Java tells the others apart only by a message in the system's language.
            default -> isBelowAFile(files) ? "ENOTDIR" : "EIO";
        };
    }

    private static boolean isBelowAFile(List<TruffleFile> files) {
        try {
            for (TruffleFile file : files) {
                TruffleFile above = file.getParent();
                while (above != null && !above.exists()) {
                    above = above.getParent();
                }
                if (above != null && !above.isDirectory()) {
                    return true;
                }
            }
        } catch (SecurityException _) {
            // What the context may not see tells nothing.
        }
        return false;
    }
}
