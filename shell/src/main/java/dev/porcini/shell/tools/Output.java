package dev.porcini.shell.tools;

import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.wasi.ErrorWords;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Random;

/** Writes a command's result so that a file is either complete or as it was before. */
final class Output {
    /** What goes into the output. */
    interface Contents {
        void writeTo(OutputStream stream) throws IOException;
    }

    private Output() {}

    static void write(String file, StandardStreams streams, Contents contents) {
        boolean isStandard = file.equals(StandardStreams.DASH);
        try {
            if (isStandard) {
                contents.writeTo(streams.out());
            } else {
                writeFile(Path.of(file), contents);
            }
        } catch (IOException | InvalidPathException e) {
            // A reader such as head may stop when it has seen enough.
            if (!ErrorWords.isBrokenPipe(e)) {
                throw Failure.of("write", isStandard ? "<stdout>" : file, e);
            }
        }
    }

    private static void writeFile(Path path, Contents contents) throws IOException {
        boolean exists = Files.exists(path);
        if (exists && !Files.isRegularFile(path)) {
            // A device or a pipe must not be replaced.
            try (OutputStream stream = Files.newOutputStream(path)) {
                contents.writeTo(stream);
            }
            return;
        }
        Path target = exists ? path.toRealPath() : path;
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        Path draft = target.resolveSibling(".porcini-" + Long.toHexString(new Random().nextLong()));
        // This also covers an interrupt.
        draft.toFile().deleteOnExit();
        try {
            try (OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
                if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                contents.writeTo(stream);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
