package dev.porcini.wasm.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.CustomSection;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Base64;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One module's source lines, which are read when the first trace asks for one. Any thread can use it. */
public final class DebugInfo {
    private static final String URL_SECTION = "sourceMappingURL";
    private static final int MAX_MAP_BYTES = 256 << 20;
    private static final int HEAP_TO_LOAD_CLASSES = 256 << 10;

    private final ValidModule module;
    private @Nullable Path mapFolder;
    private @Nullable Consumer<String> warningListener;
    private @Nullable LineIndex index;
    private boolean isRead;

    public DebugInfo(ValidModule module) {
        this.module = module;
    }

    /**
     * Comes before the module runs.
     *
     * @param folder where its source map may be read, if anywhere
     */
    public synchronized void configure(@Nullable Path folder, @Nullable Consumer<String> listener) {
        mapFolder = folder;
        warningListener = listener;
    }

    /** The line of an instruction, if it is known. This never fails. */
    public synchronized @Nullable SourceLine lineOf(int function, int offset) {
        try {
            if (!isRead) {
                read();
            }
            return index == null ? null : index.find(module.body(function).start(), offset);
        } catch (StackOverflowError | OutOfMemoryError noRoom) {
            return null;
        }
    }

    @SuppressWarnings("ReachabilityFenceUsage") // It only keeps an allocation from being optimized away.
    private void read() {
        CustomSection lines = sectionOf(module, DwarfLines.SECTION);
        CustomSection url = sectionOf(module, URL_SECTION);
        if (lines == null && url == null) {
            isRead = true;
            return;
        }
        // Reading may initialize classes of the JDK's, which must not fail. Without room it is left to a later trace.
        StackRoom.require();
        Reference.reachabilityFence(new byte[HEAP_TO_LOAD_CLASSES]);
        isRead = true;
        String subject = lines != null ? "the " + DwarfLines.SECTION + " section" : "the source map";
        LineIndex found = null;
        String fault = null;
        try {
            found = lines != null ? new DwarfLines(module, lines) : url != null ? sourceMapAt(url) : null;
            if (found != null) {
                found.read();
            }
        } catch (Malformed malformed) {
            fault = malformed.getMessage();
        } catch (OutOfMemoryError full) {
            found = null;
            fault = "the heap has no room for it";
        }
        if (found != null) {
            found.sort();
            index = found;
        }
        if (fault != null) {
            warn("traces lack lines from " + subject + ": " + fault);
        }
    }

    private void warn(String message) {
        try {
            if (warningListener != null) {
                warningListener.accept(message);
            }
        } catch (RuntimeException _) {
            // It must not take the place of the failure that is being reported.
        }
    }

    private @Nullable LineIndex sourceMapAt(CustomSection section) throws Malformed {
        Cursor in = new Cursor(module.bytes(), section.start(), section.end());
        Cursor name = in.take(in.unsigned());
        String url = new String(module.bytes(), name.position(), name.remaining(), UTF_8);
        byte[] map = url.startsWith("data:") ? contentsOf(url) : mapFolder != null ? fileIn(mapFolder, url) : null;
        return map == null ? null : new SourceMapLines(new String(map, UTF_8));
    }

    private static byte[] contentsOf(String dataUrl) throws Malformed {
        try {
            return Base64.getDecoder().decode(dataUrl.substring(dataUrl.indexOf(',') + 1));
        } catch (IllegalArgumentException malformed) {
            throw new Malformed("its data: URL is not in Base64");
        }
    }

    /** Only the URL's last name counts, so a module can name nothing outside the folder. */
    private static byte[] fileIn(Path folder, String url) throws Malformed {
        String name = LineIndex.lastNameOf(url);
        try {
            Path file = folder.resolve(name);
            if (file.endsWith(name)
                    && name.indexOf(':') < 0
                    && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && Files.size(file) <= MAX_MAP_BYTES) {
                return Files.readAllBytes(file);
            }
        } catch (IOException | RuntimeException _) {
            // The name may be none that the file system allows, or the file system may be closed.
        }
        throw new Malformed(
                "cannot read " + Escapes.briefName(name) + " in " + Escapes.briefPassage(folder.toString()));
    }

    static @Nullable CustomSection sectionOf(ValidModule module, String name) {
        for (int i = 0; i < module.customSections().size(); i++) {
            if (module.customSections().get(i).name().equals(name)) {
                return module.customSections().get(i);
            }
        }
        return null;
    }
}
