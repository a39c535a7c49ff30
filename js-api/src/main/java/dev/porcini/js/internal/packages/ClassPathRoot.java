package dev.porcini.js.internal.packages;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import org.jspecify.annotations.Nullable;

/** The resources of a class loader whose names start with a folder's. They may be in folders, jars or nested jars. */
public final class ClassPathRoot implements ModuleRoot {
    /** A jar need have no entries for its folders, but a folder that can be imported has one of these. */
    private static final List<String> SIGNS_OF_A_FOLDER =
            List.of("package.json", "index.js", "index.mjs", "index.json");

    private final ClassLoader loader;
    private final String prefix;

    /** @param folder a resource name, with no slash at either end */
    public ClassPathRoot(ClassLoader loader, String folder) {
        this.loader = loader;
        prefix = folder + "/";
    }

    @Override
    public @Nullable Entry find(List<String> names) throws IOException {
        String name = prefix + String.join("/", names);
        URL url = loader.getResource(name);
        if (url != null && url.getProtocol().equals("file")) {
            return findOnDisk(url, names);
        }
        String folderName = names.isEmpty() ? name : name + "/";
        URL folder = loader.getResource(folderName);
        if (folder == null && url != null) {
            return new Resource(names, url, null);
        }
        for (int i = 0; folder == null && i < SIGNS_OF_A_FOLDER.size(); i++) {
            folder = loader.getResource(folderName + SIGNS_OF_A_FOLDER.get(i));
        }
        return folder == null ? null : new Resource(names, folder, folderName);
    }

    /** A class loader follows links wherever they lead, and this must not. */
    private static @Nullable Entry findOnDisk(URL url, List<String> names) throws IOException {
        try {
            Path folder = Path.of(url.toURI());
            for (int i = 0; folder != null && i < names.size(); i++) {
                folder = folder.getParent();
            }
            return folder == null ? null : new FolderRoot(folder).find(names);
        } catch (URISyntaxException | IllegalArgumentException notAPath) {
            return null;
        }
    }

    /** @param folderName the resource name of a folder, with its last slash, or null for a file */
    private record Resource(
            List<String> realNames, URL url, @Nullable String folderName) implements Entry {
        @Override
        public boolean isFolder() {
            return folderName != null;
        }

        @Override
        public byte[] read() throws IOException {
            try (InputStream contents = url.openStream()) {
                return contents.readAllBytes();
            }
        }

        @Override
        public List<String> list() throws IOException {
            if (folderName == null || !(url.openConnection() instanceof JarURLConnection jar)) {
                throw new IOException("this class loader cannot list its folders");
            }
            // The jar is the connection cache's, and not ours to close.
            return jar.getJarFile().stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith(folderName) && !name.equals(folderName))
                    .map(name -> name.substring(folderName.length()).split("/", 2)[0])
                    .distinct()
                    .toList();
        }
    }
}
