package dev.porcini.wasm.internal.wasi;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The times that a call sets; null leaves one as it is. */
record Times(@Nullable FileTime accessed, @Nullable FileTime modified) {
    private static final int GIVEN = 1;
    private static final int NOW = 2;

    static Times read(Arguments arguments) throws IOException {
        long accessed = arguments.i64();
        long modified = arguments.i64();
        int flags = arguments.i32();
        Errno.INVAL.unless(flags >>> 4 == 0);
        return new Times(choose(accessed, flags & (GIVEN | NOW)), choose(modified, flags >> 2));
    }

    private static @Nullable FileTime choose(long nanoseconds, int flags) throws IOException {
        return switch (flags) {
            case 0 -> null;
            case GIVEN -> FileTime.from(nanoseconds < 0 ? Long.MAX_VALUE : nanoseconds, TimeUnit.NANOSECONDS);
            case NOW -> FileTime.from(Instant.now());
            default -> throw Errno.INVAL.failure();
        };
    }

    void applyTo(Path path) throws IOException {
        Files.getFileAttributeView(path, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                .setTimes(modified, accessed, null);
    }
}
