package dev.porcini.shell.io;

import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.HostLocale;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Why a command cannot go on. The message is complete, and safe to show on a terminal. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
        super(message, null, false, false);
    }

    /** A problem with a file as a whole. */
    public static Failure in(String file, String problem) {
        return new Failure(Escapes.forTerminal(file + ": " + problem));
    }

    /** A file that cannot be read or written, in words and not as the name of an exception. */
    public static Failure of(String verb, String file, Exception cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            case InvalidPathException e -> e.getReason();
            default -> String.valueOf(cause.getMessage());
        };
        return in(file, "cannot " + verb + ": " + reason.toLowerCase(Locale.ROOT) + HostLocale.adviceFor(file));
    }
}
