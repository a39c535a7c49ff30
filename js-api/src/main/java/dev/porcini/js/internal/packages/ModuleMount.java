package dev.porcini.js.internal.packages;

import dev.porcini.js.internal.packages.ModuleRoot.Entry;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shows scripts the embedder's roots as one read-only folder, whatever files the context may see. It has a {@code file:} URL,
 * since glue code knows no other way to its own files.
 */
public final class ModuleMount {
    public static final ModuleMount NONE = new ModuleMount(List.of());

    private static final List<String> FOLDER = List.of("_porcini", "node_modules");

    private final List<ModuleRoot> roots;

    /** @param roots of which the first that has a file counts */
    public ModuleMount(List<ModuleRoot> roots) {
        this.roots = List.copyOf(roots);
    }

    /** Null where there are no roots. */
    public @Nullable Url folder() {
        return roots.isEmpty() ? null : Url.ofFile(pathOf(List.of()) + "/");
    }

    public static String pathOf(List<String> names) {
        List<String> all = new ArrayList<>(FOLDER);
        all.addAll(names);
        return "/" + String.join("/", all);
    }

    public boolean covers(Url url) {
        return !roots.isEmpty() && url.isFile() && url.hostAndPort().isEmpty() && covers(url.filePath());
    }

    public boolean covers(String path) {
        return namesOf(path) != null;
    }

    /** The file or folder at an absolute path, or null if there is none or the path is not in the mount. */
    public @Nullable Entry find(String path) throws IOException {
        List<String> names = namesOf(path);
        if (names == null || path.indexOf('\\') >= 0 || path.indexOf('\0') >= 0) {
            return null;
        }
        for (ModuleRoot root : roots) {
            Entry entry = root.find(names);
            if (entry != null) {
                return entry.isFolder() || !path.endsWith("/") ? entry : null;
            }
        }
        return null;
    }

    /** Resolves dots here, so that no root ever sees one. */
    private @Nullable List<String> namesOf(String path) {
        if (roots.isEmpty() || !path.startsWith("/")) {
            return null;
        }
        List<String> names = new ArrayList<>();
        for (String name : path.split("/", -1)) {
            if (name.equals("..") && !names.isEmpty()) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".") && !name.equals("..")) {
                names.add(name);
            }
        }
        boolean isInside =
                names.size() >= FOLDER.size() && names.subList(0, FOLDER.size()).equals(FOLDER);
        return isInside ? names.subList(FOLDER.size(), names.size()) : null;
    }
}
