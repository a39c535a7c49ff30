package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The times that a call sets, each in nanoseconds since 1970, or else {@link #UNCHANGED} or {@link #NOW}. */
record Times(long accessed, long modified) {
    static final long UNCHANGED = -1;
    static final long NOW = -2;

    private static final int TO_GIVEN = 1;
    private static final int TO_NOW = 2;

    static Times read(Arguments arguments) throws IOException {
        long accessed = arguments.i64();
        long modified = arguments.i64();
        int flags = arguments.i32();
        Errno.INVAL.unless(flags >>> 4 == 0);
        return new Times(choose(accessed, flags & (TO_GIVEN | TO_NOW)), choose(modified, flags >> 2));
    }

    private static long choose(long nanoseconds, int flags) throws IOException {
        return switch (flags) {
            case 0 -> UNCHANGED;
            case TO_GIVEN -> nanoseconds < 0 ? Long.MAX_VALUE : nanoseconds;
            case TO_NOW -> NOW;
            default -> throw Errno.INVAL.failure();
        };
    }

    static @Nullable FileTime toFileTime(long time) {
        if (time == UNCHANGED) {
            return null;
        }
        return time == NOW ? FileTime.from(Instant.now()) : FileTime.from(time, TimeUnit.NANOSECONDS);
    }
}
