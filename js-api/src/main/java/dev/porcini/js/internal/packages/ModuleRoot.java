package dev.porcini.js.internal.packages;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One source of modules. Any thread may use it. */
public interface ModuleRoot {
    /** A file or a folder. */
    interface Entry {
        boolean isFolder();

        /** The names that lead to it from the root once all links are followed. */
        List<String> realNames();

        byte[] read() throws IOException;

        List<String> list() throws IOException;
    }

    /**
     * Null if nothing is there, or if a link leads out of the root.
     *
     * @param names none is empty, {@code .} or {@code ..}, or has a slash, a backslash or a NUL
     */
    @Nullable
    Entry find(List<String> names) throws IOException;
}
